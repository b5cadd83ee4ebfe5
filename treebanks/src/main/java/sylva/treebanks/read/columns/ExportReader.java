package sylva.treebanks.read.columns;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.Lines;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.common.Graph;
import sylva.treebanks.read.common.Graph.Vertex;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/** Reads the NEGRA export format, versions 3 and 4. Secondary edges are no part of the tree. */
public final class ExportReader extends TreeReader {
  private static final int FIRST_PHRASE = 500;
  private static final int LEAST_COLUMNS = 5;

  private record Link(Text row, Vertex child, String parent) {}

  /** A line of a word or a phrase. */
  private record Row(Text line, List<String> fields) {
    /** Secondary edges come in pairs, so the parity tells whether there is a lemma. */
    int tag() {
      return fields.size() % 2 == 0 ? 2 : 1;
    }

    String parent() {
      return fields.get(tag() + 3);
    }

    /** Returns the 500 of {@code #500}, or null if the line can only be a word's. */
    @Nullable String phraseNumber() {
      String first = fields.get(0);
      boolean numbered =
          first.startsWith("#")
              && Numbers.parseNatural(first.substring(1)) >= FIRST_PHRASE
              && (tag() == 1 || !fields.get(1).equals(first));
      return numbered ? first.substring(1) : null;
    }
  }

  private final Lines lines;
  private @Nullable Text opening;

  public ExportReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid) {
    super(source, vocabulary, skipInvalid);
    lines = new Lines(source.name(), in);
  }

  @Override
  protected boolean advance() {
    Text start = opening != null ? opening : nextSentence();
    opening = null;
    if (start == null) return false;
    number++;
    List<Text> rows = new ArrayList<>();
    try {
      while (opening == null && lines.hasNext()) {
        Text line = lines.next();
        String keyword = keyword(line);
        if (keyword.equals("#EOS")) {
          sentence(start, rows);
          return true;
        }
        if (keyword.equals("#BOS")) {
          opening = line;
        } else if (!keyword.isEmpty()) {
          rows.add(line);
        }
      }
      throw start.error(0, "this sentence is never ended; add #EOS");
    } catch (InputException e) {
      if (e.place().isEmpty()) throw e;
      broken(e);
      return true;
    }
  }

  private @Nullable Text nextSentence() {
    Text table = null;
    while (lines.hasNext()) {
      Text line = lines.next();
      String keyword = keyword(line);
      if (keyword.equals("#BOS")) return line;
      if (keyword.equals("#BOT") || keyword.equals("#EOT")) {
        table = keyword.equals("#BOT") ? line : null;
      } else if (table == null && !keyword.isEmpty() && !keyword.equals("#FORMAT")) {
        broken(line.error(0, "text outside a sentence; start one with #BOS, or a comment with %%"));
      }
    }
    return null;
  }

  /** Returns a line's first field; nothing for a blank line or a comment. */
  private static String keyword(Text line) {
    List<String> fields = Unicode.tokens(line.content());
    return fields.isEmpty() || fields.get(0).startsWith("%%") || fields.get(0).equals("\u001a")
        ? ""
        : fields.get(0);
  }

  private void sentence(Text start, List<Text> rows) {
    Graph graph = new Graph();
    Map<String, Vertex> phrases = new HashMap<>();
    List<Link> links = new ArrayList<>();
    String within = " (in the sentence that starts in line " + start.firstLine() + ")";
    List<Row> split = rows.stream().map(line -> split(line, within)).toList();
    int firstPhrase = firstPhrase(split);
    for (int i = 0; i < split.size(); i++) {
      Text row = rows.get(i);
      List<String> fields = split.get(i).fields();
      int tag = split.get(i).tag();
      String first = fields.get(0);
      boolean phrase = i >= firstPhrase && split.get(i).phraseNumber() != null;
      Vertex vertex = phrase ? graph.phrase(fields.get(tag)) : graph.tagged(fields.get(tag), first);
      if (phrase && phrases.put(first.substring(1), vertex) != null) {
        throw row.error(0, first + " is defined twice" + within);
      }
      if (tag == 2) vertex.attributes.put("lemma", fields.get(1));
      vertex.attributes.put("morph", fields.get(tag + 1));
      vertex.attributes.put("edge", fields.get(tag + 2));
      if (!fields.get(tag + 3).equals("0")) links.add(new Link(row, vertex, fields.get(tag + 3)));
    }
    for (Link link : links) {
      Vertex parent = phrases.get(link.parent());
      if (parent == null) {
        throw link.row()
            .errorAt(link.parent(), "the parent " + link.parent() + " is not defined" + within);
      }
      parent.adopt(link.child());
    }
    List<String> header = Unicode.tokens(start.content());
    if (!graph.emit(
        graph.virtualRoot(),
        builder,
        new Origin(number, start.firstLine(), header.size() > 1 ? header.get(1) : null))) {
      throw start.error(0, "the parents in this sentence form a cycle");
    }
  }

  /**
   * Splits at tabs if they alone give a whole row, so that a word may hold spaces; otherwise at any
   * space.
   */
  private static Row split(Text line, String within) {
    Row byTabs =
        row(
            line,
            Arrays.stream(line.content().split("\t", -1))
                .map(Unicode::strip)
                .filter(field -> !field.isEmpty()));
    if (byTabs.fields().size() >= LEAST_COLUMNS && Numbers.parseNatural(byTabs.parent()) >= 0) {
      return byTabs;
    }
    Row bySpace = row(line, Unicode.tokens(line.content()).stream());
    if (bySpace.fields().size() < LEAST_COLUMNS) {
      throw line.error(
          0, "expected word, lemma (in version 4), tag, morphology, edge and parent" + within);
    }
    return bySpace;
  }

  private static Row row(Text line, Stream<String> fields) {
    return new Row(line, fields.takeWhile(field -> !field.startsWith("%%")).toList());
  }

  /**
   * Returns the first row that is certainly a phrase: the last with some number that is a parent.
   * Before it, {@code #500} is a word.
   */
  private static int firstPhrase(List<Row> rows) {
    Set<String> parents =
        rows.stream().map(Row::parent).collect(Collectors.toCollection(HashSet::new));
    int first = rows.size();
    for (int i = rows.size() - 1; i >= 0; i--) {
      if (parents.remove(rows.get(i).phraseNumber())) first = i;
    }
    return first;
  }
}
