package sylva.treebanks.read;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Keys;
import sylva.logic.text.Lines;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Transcript;
import sylva.treebanks.store.Vocabulary;

/** Reads CoNLL-U, CoNLL-U Plus and CoNLL-X: a node for each word, labelled with its UPOS. */
final class ConllReader extends TreeReader {
  /** CoNLL-X is often written without its last two columns. */
  static final int FEWEST_COLUMNS = 8;

  private static final List<String> STANDARD = Transcript.STANDARD_COLUMNS;

  /** The label is the first of these columns that the file has. */
  private static final List<String> TAGS = List.of("upos", "xpos", "cpostag", "postag", "pos");

  private static final String NONE = Keys.NONE;
  private static final Pattern SENTENCE_ID = Pattern.compile("#\\s*sent_id\\s*=(.*)");
  private static final Pattern COLUMNS = Pattern.compile("#\\s*global\\.columns\\s*=(.*)");
  private static final Pattern NO_WORD = Pattern.compile("\\d+[-.]\\d+");

  /** A line, split into its columns. */
  private final class Row {
    final Text line;
    final List<String> fields;

    Row(Text line) {
      this.line = line;
      String[] parts = Unicode.strip(line.content()).split("\t", -1);
      for (int i = 0; i < parts.length; i++) {
        String stripped = Unicode.strip(parts[i]);
        if (!stripped.isEmpty()) parts[i] = stripped;
      }
      fields = Arrays.asList(parts);
    }

    String get(String column, String otherwise) {
      int index = columns.indexOf(column);
      return index < 0 ? otherwise : fields.get(index);
    }

    InputException error(String column, String problem) {
      int offset = 0;
      for (int i = columns.indexOf(column); i > 0; i--) {
        offset = line.content().indexOf('\t', offset) + 1;
      }
      return line.error(offset, problem + " (in the sentence that starts in line " + start + ")");
    }
  }

  private final Lines lines;

  /** The names of the columns, in lower case; empty until the file has shown them. */
  private List<String> columns = List.of();

  private List<ColumnAttributes> attributes = List.of();

  /** The column that gives the label, or empty. */
  private String tag = "";

  /** The comment that named the columns, or empty. */
  private String declaration = "";

  /** The line in which the present sentence starts. */
  private long start;

  ConllReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid) {
    super(source, vocabulary, skipInvalid);
    lines = new Lines(source.name(), in);
  }

  @Override
  boolean advance() {
    List<Row> rows = new ArrayList<>();
    StringBuilder written = new StringBuilder();
    String id = null;
    start = 0;
    while (lines.hasNext()) {
      Text line = lines.next();
      String content = Unicode.strip(line.content());
      if (content.isEmpty() && !rows.isEmpty()) break;
      if (content.isEmpty() || start == 0) start = content.isEmpty() ? 0 : line.firstLine();
      if (isComment(content)) {
        Matcher named = SENTENCE_ID.matcher(content);
        if (named.matches()) id = Unicode.strip(named.group(1));
        Matcher declared = COLUMNS.matcher(content);
        if (declared.matches() && rows.isEmpty()) {
          declare(line, declared.group(1));
        } else {
          written.append(lines.asWritten().stripLeading()).append('\n');
        }
      } else if (!content.isEmpty() && !content.equals("\u001a")) {
        rows.add(new Row(line));
        written.append(lines.asWritten()).append('\n');
      }
    }
    if (rows.isEmpty()) return false;
    if (columns.isEmpty()) {
      setColumns(
          rows.stream().allMatch(row -> row.fields.size() == FEWEST_COLUMNS)
              ? STANDARD.subList(0, FEWEST_COLUMNS)
              : STANDARD);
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
        && !(columns.size() > 1
            && !columns.get(0).equals("id")
            && line.split("\t", -1).length == columns.size());
  }

  private void declare(Text line, String names) {
    declaration = line.content().strip() + "\n";
    setColumns(Unicode.tokens(names.toLowerCase(Locale.ROOT)));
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
      if (row.fields.size() != columns.size()) {
        throw row.error(
            "",
            "expected " + columns.size() + " columns between tabs, but found " + row.fields.size());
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
            "id", "expected word " + (words.size() + 1) + "; an empty line must end each sentence");
      }
      words.add(word(graph, row));
      noteToken(row, token, words.get(words.size() - 1));
      wordRows.add(row);
    }
    for (int i = 0; i < words.size(); i++) {
      String field = wordRows.get(i).get("head", NONE);
      int head = field.equals(NONE) ? 0 : Numbers.parseNatural(field);
      if (head < 0 || head > words.size()) {
        throw wordRows.get(i).error("head", "the head must be 0, _ or the number of a word");
      }
      if (head > 0) words.get(head - 1).adopt(words.get(i));
    }
    if (words.isEmpty()) {
      throw rows.get(0).error("", "there is no word, only ranges or empty nodes");
    }
    Vertex root =
        graph.dependencyRoot(word -> !wordRows.get(word.position).get("head", NONE).equals(NONE));
    if (!graph.emit(root, builder, origin)) {
      throw rows.get(0).error("", "the heads do not lead to a word with the head 0");
    }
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
