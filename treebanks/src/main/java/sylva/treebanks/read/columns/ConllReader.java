package sylva.treebanks.read.columns;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Keys;
import sylva.logic.text.Lines;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.common.Graph;
import sylva.treebanks.read.common.Graph.Vertex;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Transcript;
import sylva.treebanks.store.Vocabulary;

/**
 * Reads CoNLL-U, CoNLL-U Plus and CoNLL-X: a node for each word, labelled with its UPOS. The rows
 * of another {@link ColumnLayout} are first made those of CoNLL-U.
 */
public final class ConllReader extends TreeReader {
  /** CoNLL-X is often written without its last two columns. */
  public static final int FEWEST_COLUMNS = 8;

  private static final List<String> STANDARD = Transcript.STANDARD_COLUMNS;

  /** The label is the first of these columns that the file has. */
  private static final List<String> TAGS = List.of("upos", "xpos", "cpostag", "postag", "pos");

  private static final int MOST_NAMED = 10;
  private static final String NONE = Keys.NONE;
  private static final Pattern SENTENCE_ID = Pattern.compile("#\\h*sent_id\\h*=(.*)");
  private static final Pattern COLUMNS = Pattern.compile("#\\h*global\\.columns\\h*=(.*)");
  private static final Pattern TAB = Pattern.compile("\t");
  private static final Pattern SPACES = Pattern.compile("(?<=\\S) +");
  private static final Pattern NO_WORD = Pattern.compile("\\d+[-.]\\d+");

  /** A line, split into its columns. */
  private final class Row {
    final Text line;
    final List<String> fields;

    /** How many columns the line has. */
    final int width;

    /** Whether the fields are other than the line has them. */
    final boolean rewritten;

    /** {@code position} counts the sentence's rows from 1. */
    Row(Text line, int position) {
      this.line = line;
      List<String> cells = layout.split(line.content());
      width = cells.size();
      boolean unquotes =
          quoted
              || layout.hasQuotedHead(cells)
              || (layout == ColumnLayout.CONLL_U && Cells.hasQuotedFeatures(cells));
      if (unquotes) cells = cells.stream().map(Cells::unquoted).toList();
      fields = layout.fits(width) ? layout.toConllu(cells, position) : cells;
      rewritten = unquotes || layout != ColumnLayout.CONLL_U;
    }

    String get(String column, String otherwise) {
      int index = columns.indexOf(column);
      return index < 0 ? otherwise : fields.get(index);
    }

    InputException error(String column, String problem) {
      String content = line.content();
      Matcher gap = (content.contains("\t") ? TAB : SPACES).matcher(content);
      int offset = 0;
      for (int i = layout.indexOf(column, columns); i > 0 && gap.find(); i--) offset = gap.end();
      return line.error(offset, problem + " (in the sentence that starts in line " + start + ")");
    }
  }

  private final Lines lines;
  private final ColumnLayout layout;

  /** Whether the file has shown that a spreadsheet put quotes around some of its cells. */
  private boolean quoted;

  /** The names of the columns, in lower case; empty until the file has shown them. */
  private List<String> columns = List.of();

  /** Whether those columns are only a stand-in, until a sentence shows them. */
  private boolean undecided;

  private List<ColumnAttributes> attributes = List.of();

  /** The column that gives the label, or empty. */
  private String tag = "";

  /** The comment that named the columns, or empty. */
  private String declaration = "";

  /** The line in which the present sentence starts. */
  private long start;

  public ConllReader(
      Source source,
      InputStream in,
      Vocabulary vocabulary,
      boolean skipInvalid,
      ColumnLayout layout) {
    super(source, vocabulary, skipInvalid);
    lines = new Lines(source.name(), in);
    this.layout = layout;
    if (layout != ColumnLayout.CONLL_U) setColumns(STANDARD);
  }

  @Override
  protected boolean advance() {
    List<Row> rows = new ArrayList<>();
    StringBuilder written = new StringBuilder();
    String id = null;
    start = 0;
    while (lines.hasNext()) {
      Text line = lines.next();
      String content = Unicode.strip(line.content());
      if (content.isEmpty() && !rows.isEmpty()) break;
      if (content.isEmpty() || start == 0) start = content.isEmpty() ? 0 : line.firstLine();
      boolean inQuotes = Cells.startsQuoted(content) && (columns.isEmpty() || hasIdFirst());
      quoted |= inQuotes;
      if (inQuotes && content.charAt(1) == '#') content = Cells.unquoted(content);
      if (isComment(content)) {
        Matcher named = SENTENCE_ID.matcher(content);
        if (named.matches()) id = Unicode.strip(named.group(1));
        Matcher declared = COLUMNS.matcher(content);
        if (declared.matches() && rows.isEmpty() && layout == ColumnLayout.CONLL_U) {
          declare(line, content, declared.group(1));
        } else {
          written.append(inQuotes ? content : lines.asWritten().stripLeading()).append('\n');
        }
      } else if (!content.isEmpty() && !content.equals("\u001a")) {
        Row row = new Row(line, rows.size() + 1);
        rows.add(row);
        written
            .append(row.rewritten ? String.join("\t", row.fields) : lines.asWritten())
            .append('\n');
      }
    }
    if (rows.isEmpty()) return false;
    if (columns.isEmpty() || undecided) {
      // A broken sentence that shows neither width must not decide for those after it.
      long narrow = rows.stream().filter(row -> row.width == FEWEST_COLUMNS).count();
      long wide = rows.stream().filter(row -> row.width == STANDARD.size()).count();
      setColumns(narrow > wide ? STANDARD.subList(0, FEWEST_COLUMNS) : STANDARD);
      undecided = narrow == wide;
    }
    try {
      sentence(rows, new Origin(++number, start, id, new Transcript(declaration + written)));
    } catch (InputException e) {
      broken(e);
    }
    return true;
  }

  /** Where the word is the first column, it may be {@code #}. */
  private boolean isComment(String line) {
    return line.startsWith("#")
        && (columns.isEmpty()
            || hasIdFirst()
            || !fits(line.split("\t", -1).length)
            || columns.size() == 1);
  }

  private boolean hasIdFirst() {
    return layout.indexOf("id", columns) == 0;
  }

  private boolean fits(int width) {
    return layout == ColumnLayout.CONLL_U ? width == columns.size() : layout.fits(width);
  }

  private void declare(Text line, String comment, String names) {
    declaration = comment.replace('\u00a0', ' ') + "\n";
    undecided = false;
    setColumns(Unicode.tokens(names.replace('\u00a0', ' ').toLowerCase(Locale.ROOT)));
    if (columns.isEmpty() || Set.copyOf(columns).size() < columns.size()) {
      throw line.error(
          0, "global.columns must name each column once, as in ID FORM UPOS HEAD DEPREL");
    }
  }

  private void setColumns(List<String> names) {
    if (names.equals(columns)) return;
    columns = names;
    attributes =
        names.stream()
            .map(name -> new ColumnAttributes(name, names, builder.vocabulary()))
            .toList();
    tag = TAGS.stream().filter(names::contains).findFirst().orElse("");
  }

  private void sentence(List<Row> rows, Origin origin) {
    Graph graph = new Graph();
    List<Vertex> words = new ArrayList<>();
    List<Row> wordRows = new ArrayList<>();
    Row token = null;
    for (Row row : rows) {
      if (!fits(row.width)) {
        throw row.error(
            "",
            "expected "
                + layout.describe(columns.size())
                + " between tabs, but found "
                + row.width);
      }
      String id = row.get("id", String.valueOf(words.size() + 1));
      if (Numbers.parseNatural(id) != words.size() + 1) {
        if (NO_WORD.matcher(id).matches()) {
          if (id.contains("-")) {
            token = row;
          } else {
            builder.markEmptyNodes();
          }
          continue;
        }
        throw row.error(
            "id",
            "expected word "
                + (words.size() + 1)
                + (Numbers.parseNatural(id) < 0
                    ? ", in plain digits"
                    : "; an empty line must end each sentence, and none stand within it"));
      }
      words.add(word(graph, row));
      noteToken(row, token, words.get(words.size() - 1));
      wordRows.add(row);
    }
    int[] heads = new int[words.size() + 1];
    for (int i = 0; i < words.size(); i++) {
      String field = wordRows.get(i).get("head", NONE);
      int head = field.equals(NONE) ? 0 : Numbers.parseNatural(field);
      if (head < 0 || head > words.size()) {
        throw wordRows.get(i).error("head", "the head must be 0, _ or the number of a word");
      }
      heads[i + 1] = head;
      if (head > 0) words.get(head - 1).adopt(words.get(i));
    }
    if (words.isEmpty()) {
      throw rows.get(0)
          .error("", "there is no word, only ranges or empty nodes; a word's number has no point");
    }
    Vertex root =
        graph.dependencyRoot(word -> !wordRows.get(word.position).get("head", NONE).equals(NONE));
    if (!graph.emit(root, builder, origin)) {
      List<Integer> cycle = cycle(heads);
      throw wordRows
          .get(cycle.get(0) - 1)
          .error(
              "head",
              (cycle.size() == 1
                      ? "word " + cycle.get(0) + " is its own head"
                      : "the heads of the words "
                          + cycle.stream()
                              .limit(MOST_NAMED)
                              .map(String::valueOf)
                              .collect(Collectors.joining(", "))
                          + (cycle.size() > MOST_NAMED ? " and more" : "")
                          + " form a cycle")
                  + "; the heads must lead to a word with the head 0");
    }
  }

  /** Returns the words of a cycle, from its first on. There must be one. Words count from 1. */
  private static List<Integer> cycle(int[] heads) {
    int[] reachedFrom = new int[heads.length];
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

  private Vertex word(Graph graph, Row row) {
    Vertex word = graph.word(row.get(tag, NONE));
    if (!columns.contains(Keys.FORM)) word.attributes.put(Keys.FORM, NONE);
    for (int i = 0; i < columns.size(); i++) {
      word.entries.add(attributes.get(i).of(row.fields.get(i)));
    }
    return word;
  }

  /**
   * Notes on a word its token and the white space around it. The token is the last range before the
   * word, if that holds it, and otherwise the word's own row.
   */
  private static void noteToken(Row row, @Nullable Row range, Vertex word) {
    Row token = row;
    int first = word.position + 1;
    int last = first;
    if (range != null) {
      String ends = range.get("id", "");
      int from = Numbers.parseNatural(ends.substring(0, ends.indexOf('-')));
      int to = Numbers.parseNatural(ends.substring(ends.indexOf('-') + 1));
      if (from <= first && first <= to) {
        token = range;
        word.attributes.put(Keys.TOKEN, range.get("form", NONE));
        word.attributes.put(Keys.TOKEN_PART, String.valueOf(first - from + 1));
        first = from;
        last = to;
      }
    }
    String misc = token.get("misc", NONE);
    String before = word.position + 1 == first ? Spaces.before(misc) : null;
    String after = word.position + 1 == last ? Spaces.after(misc) : "";
    if (before != null) word.attributes.put(Keys.SPACE_BEFORE, before);
    if (after != null) word.attributes.put(Keys.SPACE_AFTER, after);
  }
}
