package sylva.treebanks.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.unicode.Unicode;

/**
 * A sentence of CoNLL as it was written, from its first comment to its last word, with a line feed
 * after each line. Immutable.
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

  public Transcript(String text) {
    this(text.getBytes(UTF_8));
  }

  Transcript(byte[] utf8) {
    this.utf8 = utf8;
  }

  byte[] bytes() {
    return utf8;
  }

  /** Returns the leading comments of the form {@code # key = value}, in NFC. */
  public Map<String, String> metadata() {
    Map<String, String> values = new LinkedHashMap<>();
    for (int start = 0, end; start < utf8.length && utf8[start] == '#'; start = end + 1) {
      end = start;
      while (end < utf8.length && utf8[end] != '\n') end++;
      String comment = Unicode.nfc(new String(utf8, start + 1, end - start - 1, UTF_8));
      int equals = comment.indexOf('=');
      String key = Unicode.strip(comment.substring(0, Math.max(0, equals)));
      if (!key.isEmpty()) values.put(key, Unicode.strip(comment.substring(equals + 1)));
    }
    return values;
  }

  @Override
  public String toString() {
    return new String(utf8, UTF_8);
  }
}
