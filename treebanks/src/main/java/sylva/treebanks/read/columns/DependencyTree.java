package sylva.treebanks.read.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Keys;
import sylva.logic.support.Limits;
import sylva.logic.text.Numbers;
import sylva.treebanks.store.AttributeColumn;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Vocabulary;

/**
 * Turns the rows of one sentence after another into trees, with a node for each word. It keeps the
 * fields that it has met, so readers hand it on. Not thread-safe.
 */
final class DependencyTree {
  /** The label is the first of these columns that the file has. */
  private static final List<String> TAGS = List.of("upos", "xpos", "cpostag", "postag", "pos");

  private static final String FOREST_TOP = "ROOT";

  /** A multiword token, over the words from {@code first} to {@code last}. */
  private record Token(int first, int last, Field form, Field misc) {}

  final List<String> columns;
  final FieldCache[] caches;

  /**
   * The fields of the row that is being read, by their numbers. The caller fills it, and then adds
   * it.
   */
  final int[] row;

  /** Where the columns are, or -1. */
  final int head;

  private final int tag;
  private final int form;
  private final int misc;

  private final Vocabulary vocabulary;

  /** Stands for a column that the file lacks. */
  private final Field none;

  private final IntIntHashMap partEntries = new IntIntHashMap();
  private int noSpace = -1;

  private int words;
  private @Nullable Token lastToken;

  /** The words' rows, one after another. */
  private int[] fields = {};

  /** The words in pre-order. */
  private int[] order = {};

  /** By word, from 1; 0 stands for what is above them all. */
  private @Nullable Token[] tokens = new Token[1];

  private int[] heads = new int[1];
  private int[] firstDependents = new int[1];
  private int[] nextSiblings = new int[1];

  DependencyTree(List<String> columns, Vocabulary vocabulary) {
    this.columns = columns;
    this.vocabulary = vocabulary;
    caches = new FieldCache[columns.size()];
    for (int i = 0; i < caches.length; i++) {
      caches[i] = new FieldCache(i, columns, vocabulary);
    }
    row = new int[caches.length];
    head = columns.indexOf("head");
    form = columns.indexOf(Keys.FORM);
    misc = columns.indexOf("misc");
    tag = columns.indexOf(TAGS.stream().filter(columns::contains).findFirst().orElse(""));
    none = new Field(Keys.NONE, vocabulary);
  }

  /**
   * Starts a sentence. A full cache goes only between segments, which thus do not depend on what it
   * held.
   */
  void clear(SegmentBuilder builder) {
    words = 0;
    lastToken = null;
    for (int i = 0; builder.size() == 0 && i < caches.length; i++) {
      if (caches[i].isFull()) caches[i] = new FieldCache(i, columns, vocabulary);
    }
  }

  int words() {
    return words;
  }

  /**
   * Adds the row as the next word. Its head is 0, or a word that must have come by {@link #emit}.
   */
  void addWord(int itsHead) {
    if (++words == heads.length) grow();
    System.arraycopy(row, 0, fields, (words - 1) * row.length, row.length);
    heads[words] = itsHead;
    tokens[words] =
        lastToken != null && lastToken.first <= words && words <= lastToken.last ? lastToken : null;
  }

  private void grow() {
    heads = Limits.grow(heads, 2L * words);
    firstDependents = new int[heads.length];
    nextSiblings = new int[heads.length];
    order = new int[heads.length];
    tokens = Arrays.copyOf(tokens, heads.length);
    fields = Arrays.copyOf(fields, Math.multiplyExact(heads.length, row.length));
  }

  /**
   * Adds the row as a token, whose id is such as {@code 3-4}. It holds those of the next words that
   * lie in that range.
   */
  void addToken(String range) {
    int dash = range.indexOf('-');
    lastToken =
        new Token(
            Numbers.parseNatural(range.substring(0, dash)),
            Numbers.parseNatural(range.substring(dash + 1)),
            inRow(form),
            inRow(misc));
  }

  /** Returns a field of the row that is being read, or {@code _} for the column -1. */
  Field inRow(int column) {
    return column < 0 ? none : caches[column].get(row[column]);
  }

  private Field field(int word, int column) {
    return column < 0 ? none : caches[column].get(fields[(word - 1) * row.length + column]);
  }

  /**
   * Adds the nodes to a segment: under the one word with the head 0, or else under a new {@code
   * ROOT}. Returns false, and adds nothing, unless all heads lead there.
   */
  boolean emit(SegmentBuilder builder) {
    Arrays.fill(firstDependents, 0, words + 1, 0);
    for (int word = words; word > 0; word--) {
      if (heads[word] > words) return false;
      nextSiblings[word] = firstDependents[heads[word]];
      firstDependents[heads[word]] = word;
    }
    int top = firstDependents[0];
    if (top == 0 || reached(top) < words) return false;
    boolean isForest = nextSiblings[top] != 0 || field(top, head).isNone();
    if (isForest) {
      builder.open(vocabulary.label(FOREST_TOP, false));
      builder.position(-1);
    }
    int first = builder.size();
    for (int i = 0; i < words; i++) {
      open(order[i], builder);
      int next = i + 1 < words ? heads[order[i + 1]] : 0;
      for (int word = order[i]; word != next; word = heads[word]) builder.close();
    }
    if (isForest) builder.close();
    for (int column = 0; column < row.length; column++) fill(column, first, builder.field(column));
    return true;
  }

  private void fill(int column, int firstNode, AttributeColumn.Builder into) {
    FieldCache cache = caches[column];
    for (int i = 0; i < words; i++) {
      into.set(firstNode + i, cache.code(fields[(order[i] - 1) * row.length + column], into));
    }
  }

  /** Lists and counts the words in pre-order, which leaves out those that hang from a cycle. */
  private int reached(int top) {
    int count = 0;
    for (int word = top; word != 0; count++) {
      order[count] = word;
      int next = firstDependents[word];
      for (; next == 0 && word != 0; word = heads[word]) next = nextSiblings[word];
      word = next;
    }
    return count;
  }

  private void open(int word, SegmentBuilder builder) {
    builder.open(field(word, tag).label(firstDependents[word] == 0));
    builder.position(word - 1);

    if (form < 0) note(vocabulary.attribute(Keys.FORM, Keys.NONE), builder);
    Token token = tokens[word];
    Field spaces = token == null ? field(word, misc) : token.misc;
    if (token != null) {
      note(token.form.token(), builder);
      note(
          partEntries.getIfAbsentPutWithKey(
              word - token.first + 1,
              part -> vocabulary.attribute(Keys.TOKEN_PART, String.valueOf(part))),
          builder);
    }
    if (token == null || word == token.first) note(spaces.spaceBefore(), builder);
    note(token == null || word == token.last ? spaces.spaceAfter() : noSpace(), builder);
  }

  private int noSpace() {
    if (noSpace < 0) noSpace = vocabulary.attribute(Keys.SPACE_AFTER, "");
    return noSpace;
  }

  private static void note(int entry, SegmentBuilder builder) {
    if (entry >= 0) builder.attribute(builder.size() - 1, entry);
  }

  /** Returns the words of a cycle, from its first on. There must be one. */
  List<Integer> cycle() {
    int[] reachedFrom = new int[words + 1];
    int word = 0;
    for (int from = 1; word == 0; from++) {
      for (word = from; word > 0 && reachedFrom[word] == 0; word = heads[word]) {
        reachedFrom[word] = from;
      }
      if (reachedFrom[word] != from) word = 0;
    }
    List<Integer> cycle = new ArrayList<>(List.of(word));
    for (int next = heads[word]; next != word; next = heads[next]) cycle.add(next);
    Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle)));
    return cycle;
  }
}
