package sylva.treebanks.read.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.BlockWriter;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Transcript;

/**
 * Reads a regular sentence of CoNLL-U straight from its bytes: comments, then rows that are
 * numbered as they should be, then an empty line. It leaves any other to {@link ConllReader}, which
 * knows what is wrong with it. Not thread-safe.
 */
final class QuickRows {
  private static final String SENTENCE_ID = "sent_id";

  /** The first byte of U+0338, which makes one character with an {@code =} before it. */
  private static final byte MAY_COMBINE = (byte) 0xcc;

  private static final long ONES = 0x0101010101010101L;

  private final LineBuffer lines;
  private final SegmentBuilder builder;
  private final BlockWriter transcript = new BlockWriter();
  private final List<String> keys = new ArrayList<>();
  private @Nullable String id;
  private boolean hasEmptyNodes;

  /** The buffer of the lines, to be read eight bytes at a time. */
  private ByteBuffer view = ByteBuffer.allocate(0);

  /**
   * The key of the last comment in each place, with its bytes, since one sentence has much the same
   * as the next.
   */
  private final List<Map.Entry<byte[], String>> lastKeys = new ArrayList<>();

  QuickRows(LineBuffer lines, SegmentBuilder builder) {
    this.lines = lines;
    this.builder = builder;
  }

  /**
   * Reads the next paragraph, whose first column is the id. Returns false, with nothing read, if it
   * is irregular.
   *
   * @param declaration what each transcript starts with
   */
  boolean read(DependencyTree tree, long number, byte[] declaration) {
    byte[] bytes = lines.bytes;
    tree.clear(builder);
    view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    transcript.clear();
    transcript.bytes(declaration);
    keys.clear();
    if (declaration.length > 0) keys.add(Transcript.COLUMNS);
    id = null;
    hasEmptyNodes = false;
    int at = lines.at;
    int count = 0;
    for (; at >= 0 && bytes[at] == '#'; count++) at = comment(bytes, at, count);
    for (; at >= 0 && bytes[at] != '\n'; count++) at = row(bytes, at, tree);
    if (at < 0 || !tree.emit(builder)) return false;
    if (hasEmptyNodes) builder.markEmptyNodes();
    builder.finishTree(
        new Origin(number, lines.number + 1, id, new Transcript(transcript.toArray())), keys);
    lines.at = at + 1;
    lines.number += count + 1;
    return true;
  }

  /** Returns where the next line starts, or -1 if this one is irregular. */
  private int comment(byte[] bytes, int start, int place) {
    int equals = start;
    while (bytes[equals] != '=' && bytes[equals] != '\n') equals++;
    int end = control(equals);
    while (bytes[end] != '\n') end = control(end + 1);
    transcript.bytes(bytes, start, end + 1);
    String key = equals == end ? "" : key(bytes, start + 1, equals, place);
    if (key.isEmpty()) return end + 1;
    if (key.equals(Transcript.COLUMNS) || bytes[equals + 1] == MAY_COMBINE) return -1;
    keys.add(key);
    if (key.equals(SENTENCE_ID)) {
      id = Unicode.strip(Unicode.nfc(new String(bytes, equals + 1, end - equals - 1, UTF_8)));
    }
    return end + 1;
  }

  /** Returns the place of the next line feed, or of any byte below that, such as a tab. */
  private int control(int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = view.getLong(at);
      long below = (word - ONES * ('\n' + 1)) & ~word & (ONES << 7);
      if (below != 0) return at + (Long.numberOfTrailingZeros(below) >> 3);
    }
  }

  private String key(byte[] bytes, int from, int to, int place) {
    while (lastKeys.size() <= place) lastKeys.add(Map.entry(new byte[0], ""));
    byte[] last = lastKeys.get(place).getKey();
    if (!Arrays.equals(bytes, from, to, last, 0, last.length)) {
      lastKeys.set(
          place,
          Map.entry(
              Arrays.copyOfRange(bytes, from, to),
              Unicode.strip(Unicode.nfc(new String(bytes, from, to - from, UTF_8)))));
    }
    return lastKeys.get(place).getValue();
  }

  /** Returns where the next line starts, or -1 if this one is irregular. */
  private int row(byte[] bytes, int start, DependencyTree tree) {
    int[] row = tree.row;
    boolean exact = true;
    int at = start;
    for (int column = 0; column < row.length; column++, at++) {
      int from = at;
      at = control(at);
      if (bytes[at] != (column < row.length - 1 ? '\t' : '\n')) return -1;
      FieldCache cache = tree.caches[column];
      row[column] = cache.find(view, from, at);
      if (row[column] < 0) {
        String meant = cache.meaning(cache.get(~row[column]).text);
        if (meant == null || column == 0) return -1;
        row[column] = cache.of(meant);
        exact = false;
      }
    }
    if (tree.inRow(0).number == tree.words() + 1) {
      int head = tree.head < 0 ? 0 : tree.inRow(tree.head).number;
      if (head < 0 && !tree.inRow(tree.head).isNone()) return -1;
      tree.addWord(Math.max(0, head));
      exact &= head >= 0;
    } else if (addOther(tree.inRow(0).text, tree)) {
      exact = false;
    } else {
      return -1;
    }
    transcript.bytes(bytes, exact ? at - 1 : start, at);
    return at;
  }

  /** Adds the row of a token or an empty node, if it is one. */
  private boolean addOther(String range, DependencyTree tree) {
    if (!Cells.numbersNoWord(range)) return false;
    if (range.contains("-")) {
      tree.addToken(range);
    } else {
      hasEmptyNodes = true;
    }
    return true;
  }
}
