package sylva.treebanks.read.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Keys;
import sylva.logic.text.Numbers;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Transcript;

/**
 * The orders in which files of dependencies have their columns without naming them, and how a row
 * of each becomes one of CoNLL-U. The one tag is both UPOS and XPOS. A column that CoNLL-U lacks
 * becomes an item of MISC, and those past the named ones are {@code apred1}, {@code apred2} and so
 * on.
 */
public enum ColumnLayout {
  /** Also CoNLL-X, and CoNLL-U Plus, whose reader learns the columns from the file. */
  CONLL_U("CoNLL-U", 1, Integer.MAX_VALUE, "id form lemma upos xpos feats head deprel deps misc"),
  MALT_TAB("Malt-TAB", 4, 4, "form pos head deprel"),
  UNLABELLED_MALT_TAB("Malt-TAB", 3, 3, "form pos head"),
  CORENLP("CoreNLP's format", 7, 7, "id form lemma pos ner head deprel"),

  /** Its rows are the parts of hyphenated words, which it calls SPLIT_FORM and SPLIT_LEMMA. */
  CONLL_2008(
      "CoNLL-2008",
      11,
      Integer.MAX_VALUE,
      "id unsplit_form unsplit_lemma pos unsplit_ppos form lemma ppos head deprel pred"),
  CONLL_2009(
      "CoNLL-2009",
      12,
      Integer.MAX_VALUE,
      "id form lemma plemma pos ppos feats pfeats head phead deprel pdeprel fillpred pred");

  private static final String NONE = Keys.NONE;

  /** How many lines of a file are looked at. */
  private static final int SAMPLE = 300;

  private final String title;
  private final int fewest;
  private final int most;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> names;

  ColumnLayout(String title, int fewest, int most, String names) {
    this.title = title;
    this.fewest = fewest;
    this.most = most;
    this.names = List.copyOf(Unicode.tokens(names));
  }

  boolean fits(int width) {
    return fewest <= width && width <= most;
  }

  /** Says how many columns a row needs. Only CoNLL-U goes by the number {@code declared}. */
  String describe(int declared) {
    return this == CONLL_U
        ? declared + " columns"
        : (most > fewest ? "at least " : "") + fewest + " columns (" + title + ")";
  }

  /**
   * Splits a line of this layout. Where a number leads each row, spaces may stand for all the tabs,
   * as the shared tasks allow; CoNLL-U forbids that, since its words may hold spaces.
   */
  List<String> split(String line) {
    List<String> cells = Cells.split(line);
    return cells.size() == 1 && this != CONLL_U && isNumbered() ? Unicode.tokens(line) : cells;
  }

  private boolean isNumbered() {
    return names.contains("id");
  }

  /** Tells whether a row has its head in quotes, which only a spreadsheet puts there. */
  boolean hasQuotedHead(List<String> cells) {
    return this != CONLL_U
        && fits(cells.size())
        && Cells.isQuoted(cells.get(names.indexOf("head")));
  }

  /** Returns where a line has a column, or -1. Only CoNLL-U goes by the {@code declared} ones. */
  int indexOf(String column, List<String> declared) {
    return (this == CONLL_U ? declared : names).indexOf(column);
  }

  /** Returns the fields that CoNLL-U has for a row that fits, at a position from 1. */
  List<String> toConllu(List<String> cells, int position) {
    if (this == CONLL_U) return cells;
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String name = i < names.size() ? names.get(i) : "apred" + (i - names.size() + 1);
      if (!cells.get(i).isEmpty()) values.put(name, cells.get(i));
    }
    values.putIfAbsent("id", String.valueOf(position));
    List<String> fields = new ArrayList<>();
    String tag = take(values, "pos");
    for (String column : Transcript.STANDARD_COLUMNS) {
      fields.add(column.endsWith("pos") ? tag : take(values, column));
    }
    StringJoiner misc = new StringJoiner("|").setEmptyValue(NONE);
    values.forEach(
        (name, value) -> {
          if (!value.equals(NONE)) misc.add(name + "=" + value.replace('|', ','));
        });
    fields.set(fields.size() - 1, misc.toString());
    return fields;
  }

  /** Removes a value. A parser leaves the gold one open, and then its prediction stands in. */
  private static String take(Map<String, String> values, String column) {
    String value = values.getOrDefault(column, NONE);
    values.remove(column);
    boolean isOpen = value.equals(NONE) || (column.equals("head") && value.equals("-1"));
    return isOpen ? values.getOrDefault("p" + column, value) : value;
  }

  /**
   * Returns the commonest layout of a file's first rows if over a third have it, or null. So a
   * title, a header or a broken first row does not hide a treebank, and its reader can report the
   * place.
   */
  public static @Nullable ColumnLayout of(byte[] head) {
    List<List<List<String>>> sentences = sample(head);
    long rows = sentences.stream().mapToLong(List::size).sum();
    ColumnLayout best = null;
    long mostRows = rows / 3;
    for (ColumnLayout layout : values()) {
      long count = sentences.stream().mapToLong(layout::rowsIn).sum();
      if (count > mostRows
          && sentences.stream().flatMap(List::stream).anyMatch(layout::isRoot)
          && !layout.isBeliedBy(sentences)) {
        best = layout;
        mostRows = count;
      }
    }
    return best;
  }

  /**
   * Tells other columns of the same width from this layout: those with the words' numbers in the
   * place of the words, or with features in the place of named entities.
   */
  private boolean isBeliedBy(List<List<List<String>>> sentences) {
    if (!isNumbered()) {
      List<List<List<String>>> longer = sentences.stream().filter(rows -> rows.size() > 1).toList();
      return 2 * longer.stream().filter(ColumnLayout::countsFromOne).count() > longer.size();
    }
    int entity = names.indexOf("ner");
    return entity >= 0
        && sentences.stream()
            .flatMap(List::stream)
            .anyMatch(row -> looksLikeRow(row) && row.get(entity).contains("="));
  }

  private static boolean countsFromOne(List<List<String>> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> Numbers.parseNatural(rows.get(i).get(0)) == i + 1);
  }

  /**
   * Returns the first sentences, as rows of cells. It stops early at brackets, at XML, and after a
   * sound sentence of CoNLL-U.
   */
  private static List<List<List<String>>> sample(byte[] head) {
    List<List<List<String>>> sentences = new ArrayList<>(List.of(new ArrayList<>()));
    for (int from = 0, to, lines = 0; from < head.length && lines < SAMPLE; from = to + 1) {
      to = from;
      while (to < head.length && head[to] != '\n') to++;
      String line = Unicode.strip(new String(head, from, to - from, UTF_8));
      if (lines == 0
          && (line.startsWith("(") || line.startsWith("<"))
          && !line.startsWith("\t", 1)) {
        break;
      }
      if (line.isEmpty()) {
        if (lines > 0 && CONLL_U.rowsIn(sentences.get(sentences.size() - 1)) == lines) break;
        sentences.add(new ArrayList<>());
      } else if (line.startsWith("#\t")
          || line.startsWith("\"#\"\t")
          || !(line.startsWith("#") || line.startsWith("\"#"))) {
        lines++;
        sentences.get(sentences.size() - 1).add(cells(line));
      }
    }
    return sentences;
  }

  /** CoNLL-U that was saved with semicolons or commas is told too, for its reader to refuse. */
  private static List<String> cells(String line) {
    List<String> cells = Cells.split(line);
    if (cells.size() == 1) {
      List<String> tokens = Unicode.tokens(line);
      if (tokens.size() >= CORENLP.fewest && !CONLL_U.hasWidth(tokens)) cells = tokens;
      for (String separator : List.of(";", ",")) {
        String[] parts = line.split(separator, -1);
        if (parts.length == CONLL_U.names.size()) cells = List.of(parts);
      }
    }
    return cells.stream().map(Cells::unquoted).toList();
  }

  /** Counts a sentence's rows that look like this layout's. */
  private long rowsIn(List<List<String>> sentence) {
    int head = names.indexOf("head");
    List<List<String>> rows = sentence.stream().filter(this::looksLikeRow).toList();
    if (!isNumbered()) {
      // Any table may have a column of numbers, so these must be heads within the sentence.
      int[] heads = rows.stream().mapToInt(row -> Numbers.parseNatural(row.get(head))).toArray();
      int roots = 0;
      for (int number : heads) {
        if (number < 0 || number > sentence.size()) return 0;
        if (number == 0) roots++;
      }
      return roots > 0 && (roots < heads.length || heads.length <= 2) ? heads.length : 0;
    }
    return rows.size();
  }

  /**
   * The wide layouts need a true root, since CoNLL-U with further columns would otherwise pass for
   * one of them without heads.
   */
  private boolean isRoot(List<String> cells) {
    if (!hasWidth(cells)) return false;
    String head = toConllu(cells, 0).get(CONLL_U.names.indexOf("head"));
    return head.equals("0") || (head.equals(NONE) && (this == CONLL_U || this == CORENLP));
  }

  private boolean hasWidth(List<String> cells) {
    int width = cells.size();
    return this == CONLL_U
        ? width == ConllReader.FEWEST_COLUMNS || width == names.size()
        : fits(width);
  }

  private boolean looksLikeRow(List<String> cells) {
    if (!hasWidth(cells)) return false;
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      String cell = cells.get(i);
      boolean isNumber = Numbers.parseNatural(cell) >= 0;
      boolean fits =
          switch (names.get(i)) {
            case "id" -> !cell.isEmpty() && Character.isDigit(cell.charAt(0));
            case "head", "phead" -> isNumber || cell.equals(NONE) || cell.equals("-1");
            case "pos", "upos", "deprel" -> !isNumber;
            default -> true;
          };
      if (!fits) return false;
    }
    // Where PHEAD is open, CoNLL-2009 would pass for CoNLL-2008 without relations.
    return this != CONLL_2008 || !cells.get(names.indexOf("deprel")).equals(NONE);
  }
}
