package sylva.treebanks.read.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Keys;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Transcript;

/**
 * Reads CoNLL-U, CoNLL-U Plus and CoNLL-X: a node for each word, labelled with its UPOS. The rows
 * of another {@link ColumnLayout} are first made those of CoNLL-U.
 */
public final class ConllReader extends TreeReader {
  /** CoNLL-X is often written without its last two columns. */
  public static final int FEWEST_COLUMNS = 8;

  private static final List<String> STANDARD = Transcript.STANDARD_COLUMNS;

  private static final int MOST_NAMED = 10;
  private static final String NONE = Keys.NONE;
  private static final Pattern SENTENCE_ID = Pattern.compile("#\\h*sent_id\\h*=(.*)");
  private static final Pattern COLUMNS = Pattern.compile("#\\h*global\\.columns\\h*=(.*)");
  private static final Pattern TAB = Pattern.compile("\t");
  private static final Pattern SPACES = Pattern.compile("(?<=\\S) +");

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

  private final LineBuffer lines;
  private final QuickRows quick;
  private final Caches caches;
  private final ColumnLayout layout;

  /** Whether the file has shown that a spreadsheet put quotes around some of its cells. */
  private boolean quoted;

  /** The names of the columns, in lower case; empty until the file has shown them. */
  private List<String> columns = List.of();

  /** Whether those columns are only a stand-in, until a sentence shows them. */
  private boolean undecided;

  /** Builds trees from those columns, or from the standard ones until there are any. */
  private DependencyTree tree;

  /** Whether comments after the last sentence were left without one. */
  private boolean hasLooseComments;

  /** The comment that named the columns, or empty. */
  private String declaration = "";

  /** The line in which the present sentence starts. */
  private long start;

  public ConllReader(
      Source source, InputStream in, Caches caches, boolean skipInvalid, ColumnLayout layout) {
    super(source, caches.vocabulary, skipInvalid);
    this.caches = caches;
    lines = new LineBuffer(source.name(), in);
    quick = new QuickRows(lines, builder);
    DependencyTree used = caches.borrow(DependencyTree.class);
    tree =
        used != null && used.columns.equals(STANDARD)
            ? used
            : new DependencyTree(STANDARD, caches.vocabulary);
    this.layout = layout;
    if (layout != ColumnLayout.CONLL_U) setColumns(STANDARD);
  }

  @Override
  protected void finished() {
    caches.giveBack(tree);
  }

  @Override
  public long linesRead() {
    return lines.number;
  }

  @Override
  public boolean endsAfresh() {
    return !quoted
        && !hasLooseComments
        && !undecided
        && declaration.isEmpty()
        && columns.equals(STANDARD);
  }

  @Override
  protected boolean advance() throws IOException {
    if (layout != ColumnLayout.CONLL_U
        || quoted
        || !tree.columns.get(0).equals("id")
        || !lines.hasParagraph()
        || !quick.read(tree, number + 1, declaration.getBytes(UTF_8))) {
      return readRows();
    }
    number++;
    columns = tree.columns;
    undecided = false;
    return true;
  }

  /** Reads a sentence line by line, whatever is irregular in it. */
  private boolean readRows() throws IOException {
    List<Row> rows = new ArrayList<>();
    StringBuilder written = new StringBuilder();
    String id = null;
    start = 0;
    for (Text line = lines.next(); line != null; line = lines.next()) {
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
    hasLooseComments = rows.isEmpty() && written.length() > 0;
    if (rows.isEmpty()) return false;
    if (columns.isEmpty() || undecided) {
      // A broken sentence that shows neither width must not decide for those after it.
      long narrow = rows.stream().filter(row -> row.width == FEWEST_COLUMNS).count();
      long wide = rows.stream().filter(row -> row.width == STANDARD.size()).count();
      setColumns(narrow > wide ? STANDARD.subList(0, FEWEST_COLUMNS) : STANDARD);
      undecided = narrow == wide;
    }
    try {
      sentence(
          rows,
          new Origin(++number, start, id, new Transcript((declaration + written).getBytes(UTF_8))));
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
    columns = names;
    if (!names.equals(tree.columns)) tree = new DependencyTree(names, caches.vocabulary);
  }

  private void sentence(List<Row> rows, Origin origin) {
    tree.clear(builder);
    List<Row> words = new ArrayList<>();
    for (Row row : rows) {
      if (!fits(row.width)) {
        throw row.error(
            "",
            "expected "
                + layout.describe(columns.size())
                + " between tabs, but found "
                + row.width);
      }
      for (int i = 0; i < columns.size(); i++) tree.row[i] = tree.caches[i].of(row.fields.get(i));
      String id = row.get("id", String.valueOf(words.size() + 1));
      if (Numbers.parseNatural(id) != words.size() + 1) {
        if (Cells.numbersNoWord(id)) {
          if (id.contains("-")) {
            tree.addToken(id);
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
      words.add(row);
      tree.addWord(Math.max(0, head(row)));
    }
    for (Row word : words) {
      if (head(word) < 0 || head(word) > words.size()) {
        throw word.error("head", "the head must be 0, _ or the number of a word");
      }
    }
    if (words.isEmpty()) {
      throw rows.get(0)
          .error("", "there is no word, only ranges or empty nodes; a word's number has no point");
    }
    if (!tree.emit(builder)) {
      List<Integer> cycle = tree.cycle();
      throw words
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
    builder.finishTree(origin);
  }

  /** Returns a word's head; -1 if that is no number. */
  private static int head(Row row) {
    String field = row.get("head", NONE);
    return field.equals(NONE) ? 0 : Numbers.parseNatural(field);
  }
}
