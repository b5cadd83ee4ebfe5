package sylva.treebanks.read.columns;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
import sylva.treebanks.read.common.Graph;
import sylva.treebanks.read.common.Graph.Vertex;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/**
 * Reads the columns of CoNLL-2012, in which OntoNotes is distributed. Each word's row has its piece
 * of a phrase tree, such as {@code (S(NP*)}, where the star stands for the tag and the word.
 */
public final class OntoNotesReader extends TreeReader {
  private static final int DOCUMENT = 0;
  private static final int PART = 1;
  private static final int NUMBER = 2;
  private static final int WORD = 3;
  private static final int TAG = 4;
  private static final int PARSE = 5;

  /** The columns after the parse. One for each predicate follows, and coreference comes last. */
  private static final List<String> ATTRIBUTES =
      List.of("lemma", "frameset", "sense", "speaker", "ner");

  /** PropBank's releases have just these before the predicates' columns, and no coreference. */
  private static final List<String> OF_PROPBANK = ATTRIBUTES.subList(0, 2);

  private static final Pattern PIECE = Pattern.compile("(\\([^*)]+)?\\*(\\)*)");

  private final Lines lines;

  public OntoNotesReader(
      Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid) {
    super(source, vocabulary, skipInvalid);
    lines = new Lines(source.name(), in);
  }

  /** Tells whether a line could be the first of a sentence. */
  public static boolean isRow(String line) {
    if (line.startsWith("(") || line.indexOf('*') < 0) return false;
    List<String> fields = fields(line);
    return hasParse(fields)
        && Numbers.parseNatural(fields.get(NUMBER)) >= 0
        && fields.get(PARSE).startsWith("(");
  }

  @Override
  protected boolean advance() {
    List<Text> rows = new ArrayList<>();
    while (lines.hasNext()) {
      Text line = lines.next();
      String content = Unicode.strip(line.content());
      if (!content.isEmpty() && !content.startsWith("#") && !content.equals("\u001a")) {
        rows.add(line);
      } else if (!rows.isEmpty()) {
        break;
      }
    }
    if (rows.isEmpty()) return false;
    try {
      sentence(rows, new Origin(++number, rows.get(0).firstLine(), null));
    } catch (InputException e) {
      broken(e);
    }
    return true;
  }

  private void sentence(List<Text> rows, Origin origin) {
    String within = " (in the sentence that starts in line " + origin.line() + ")";
    Graph graph = new Graph();
    Deque<Vertex> open = new ArrayDeque<>();
    @Nullable Vertex root = null;
    for (Text row : rows) {
      List<String> fields = fields(row.content());
      if (fields.size() <= PARSE) {
        throw row.error(
            0, "expected CoNLL-2012's document, part, number, word, tag and parse" + within);
      }
      String parse = fields.get(PARSE);
      Matcher piece = PIECE.matcher(parse);
      if (!piece.matches()) {
        throw row.errorAt(
            parse, "expected a piece of a tree in the sixth column, such as (NP* or *)" + within);
      }
      if (root != null && open.isEmpty()) {
        throw row.errorAt(
            parse,
            "the tree has ended before this word; an empty line must end each sentence" + within);
      }
      String opened = piece.group(1);
      for (String label : opened == null ? new String[0] : opened.substring(1).split("\\(", -1)) {
        Vertex phrase = graph.phrase(label);
        if (root == null) {
          root = phrase;
          root.attributes.put(Keys.META + "document", fields.get(DOCUMENT));
          root.attributes.put(Keys.META + "part", fields.get(PART));
        } else {
          open.element().adopt(phrase);
        }
        open.push(phrase);
      }
      int closed = piece.group(2).length();
      if (open.isEmpty() || closed > open.size()) {
        throw row.errorAt(parse, "a ( is missing before this, or a ) is surplus" + within);
      }
      open.element().adopt(tag(graph, fields));
      for (int i = 0; i < closed; i++) open.pop();
    }
    if (root == null || !open.isEmpty()) {
      throw rows.get(0).error(0, "this tree is never closed; add the missing )");
    }
    graph.emit(root, builder, origin);
  }

  /**
   * Splits at tabs if they alone give a row, so that a word may hold spaces. No-break spaces, as a
   * web page leaves them, separate only if nothing else gives one.
   */
  private static List<String> fields(String line) {
    List<String> cells = Cells.split(line);
    if (hasParse(cells)) return cells;
    List<String> tokens = Unicode.tokens(line);
    return hasParse(tokens) ? tokens : Unicode.tokens(line.replace('\u00a0', ' '));
  }

  private static boolean hasParse(List<String> fields) {
    return fields.size() > PARSE && PIECE.matcher(fields.get(PARSE)).matches();
  }

  private static Vertex tag(Graph graph, List<String> fields) {
    Vertex tag = graph.tagged(fields.get(TAG), fields.get(WORD));
    List<String> roles = fields.stream().skip(PARSE + 1L + OF_PROPBANK.size()).toList();
    boolean isPropBank =
        !roles.isEmpty() && roles.stream().allMatch(role -> PIECE.matcher(role).matches());
    List<String> names = isPropBank ? OF_PROPBANK : ATTRIBUTES;
    for (int i = PARSE + 1; i < fields.size(); i++) {
      int extra = i - PARSE - 1;
      String name =
          i == fields.size() - 1 && !isPropBank
              ? "coref"
              : extra < names.size() ? names.get(extra) : "apred" + (extra - names.size() + 1);
      if (!fields.get(i).equals("-")) tag.attributes.put(name, fields.get(i));
    }
    return tag;
  }
}
