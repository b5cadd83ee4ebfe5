package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;

/**
 * A sentence of CoNLL as it was written, from its first comment to its last word, with a line feed
 * after each line. It may be kept abridged: a word's line is then left empty if the segment's
 * columns spell it to the byte. Immutable.
 */
public final class Transcript {
  /**
   * The key of the comment that names the columns. In such a file, every transcript starts with it.
   */
  public static final String COLUMNS = "global.columns";

  /** The columns of a file that does not name them. */
  public static final List<String> STANDARD_COLUMNS =
      List.of("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc");

  private final byte[] utf8;
  private final int from;
  private final int to;

  /** Where its tree is; null while that is being built. */
  private final @Nullable Segment segment;

  private final int tree;

  /**
   * Takes UTF-8. If that is abridged, each word's line that is kept starts with its number and a
   * tab.
   */
  public Transcript(byte[] utf8) {
    this(utf8, 0, utf8.length, null, -1);
  }

  Transcript(byte[] utf8, int from, int to, @Nullable Segment segment, int tree) {
    this.utf8 = utf8;
    this.from = from;
    this.to = to;
    this.segment = segment;
    this.tree = tree;
  }

  void writeKept(BlockWriter out) {
    out.number(to - (long) from);
    out.bytes(utf8, from, to);
  }

  /** Returns the whole text in UTF-8. */
  byte[] bytes() {
    BlockWriter out = new BlockWriter();
    int[] words = segment == null ? new int[0] : Words.of(segment, tree);
    for (int start = from, word = 0, end; start < to; start = end + 1) {
      end = lineEnd(start);
      if (start == end && segment != null && word < words.length) {
        segment.writeLine(words[word++], out);
      } else {
        if (startsWithNumber(start, end)) word++;
        out.bytes(utf8, start, end);
      }
      out.put((byte) '\n');
    }
    return out.toArray();
  }

  private int lineEnd(int start) {
    int end = start;
    while (end < to && utf8[end] != '\n') end++;
    return end;
  }

  private boolean startsWithNumber(int start, int end) {
    int at = start;
    while (at < end && utf8[at] >= '0' && utf8[at] <= '9') at++;
    return at > start && at < end && utf8[at] == '\t';
  }

  /** Returns the leading comments of the form {@code # key = value}, in NFC. */
  public Map<String, String> metadata() {
    Map<String, String> values = new LinkedHashMap<>();
    for (int start = from, end; start < to && utf8[start] == '#'; start = end + 1) {
      end = lineEnd(start);
      String comment = Unicode.nfc(new String(utf8, start + 1, end - start - 1, UTF_8));
      int equals = comment.indexOf('=');
      String key = Unicode.strip(comment.substring(0, Math.max(0, equals)));
      if (!key.isEmpty()) values.put(key, Unicode.strip(comment.substring(equals + 1)));
    }
    return values;
  }

  @Override
  public String toString() {
    return new String(bytes(), UTF_8);
  }
}
