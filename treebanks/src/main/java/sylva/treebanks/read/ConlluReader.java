package sylva.treebanks.read;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.text.Lines;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.read.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/** Reads CoNLL-U: a node for each word, labelled with its UPOS. */
final class ConlluReader extends TreeReader {
  private static final int COLUMNS = 10;
  private static final int FORM = 1;
  private static final int LEMMA = 2;
  private static final int UPOS = 3;
  private static final int XPOS = 4;
  private static final int FEATS = 5;
  private static final int HEAD = 6;
  private static final int DEPREL = 7;
  private static final Pattern SENTENCE_ID = Pattern.compile("#\\s*sent_id\\s*=(.*)");
  private static final Pattern NO_WORD = Pattern.compile("\\d+[-.]\\d+");

  private final Lines lines;

  ConlluReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid) {
    super(source, vocabulary, skipInvalid);
    lines = new Lines(source.name(), in);
  }

  @Override
  boolean advance() {
    List<Text> rows = new ArrayList<>();
    String id = null;
    long start = 0;
    while (lines.hasNext()) {
      Text line = lines.next();
      String content = Unicode.strip(line.content());
      if (content.isEmpty() && !rows.isEmpty()) break;
      if (content.isEmpty() || start == 0) start = content.isEmpty() ? 0 : line.firstLine();
      if (content.startsWith("#")) {
        Matcher named = SENTENCE_ID.matcher(content);
        if (named.matches()) id = Unicode.strip(named.group(1));
      } else if (!content.isEmpty() && !content.equals("\u001a")) {
        rows.add(line);
      }
    }
    if (rows.isEmpty()) return false;
    try {
      sentence(rows, new Origin(++number, start, id));
    } catch (InputException e) {
      broken(e);
    }
    return true;
  }

  private void sentence(List<Text> rows, Origin origin) {
    Graph graph = new Graph();
    List<Vertex> words = new ArrayList<>();
    List<Text> wordRows = new ArrayList<>();
    List<String> heads = new ArrayList<>();
    String within = " (in the sentence that starts in line " + origin.line() + ")";
    for (Text row : rows) {
      List<String> fields =
          Arrays.stream(Unicode.strip(row.content()).split("\t", -1))
              .map(field -> Unicode.strip(field).isEmpty() ? field : Unicode.strip(field))
              .toList();
      if (fields.size() != COLUMNS) {
        throw row.error(
            0,
            "expected " + COLUMNS + " columns between tabs, but found " + fields.size() + within);
      }
      if (Numbers.parseNatural(fields.get(0)) != words.size() + 1) {
        if (NO_WORD.matcher(fields.get(0)).matches()) continue;
        throw row.error(
            0,
            "expected word "
                + (words.size() + 1)
                + "; an empty line must end each sentence"
                + within);
      }
      words.add(word(graph, row, fields, within));
      wordRows.add(row);
      heads.add(fields.get(HEAD));
    }
    Vertex root = null;
    for (int i = 0; i < words.size(); i++) {
      int head = Numbers.parseNatural(heads.get(i));
      if (head < 0 || head > words.size()) {
        throw at(wordRows.get(i), HEAD, "the head must be 0 or the number of a word" + within);
      }
      if (head == 0 && root != null) {
        throw at(
            wordRows.get(i),
            HEAD,
            "a second word has the head 0, but a tree has one root" + within);
      }
      if (head == 0) {
        root = words.get(i);
      } else {
        words.get(head - 1).adopt(words.get(i));
      }
    }
    if (root == null || !graph.emit(root, builder, origin)) {
      throw rows.get(0).error(0, "the heads do not lead to a word with the head 0" + within);
    }
  }

  private static Vertex word(Graph graph, Text row, List<String> fields, String within) {
    Vertex word = graph.word(fields.get(UPOS));
    if (!fields.get(FEATS).equals("_")) {
      for (String feature : fields.get(FEATS).split("\\|", -1)) {
        int equals = feature.indexOf('=');
        if (equals < 1) throw at(row, FEATS, "a feature is written Name=Value" + within);
        word.attributes.put(feature.substring(0, equals), feature.substring(equals + 1));
      }
    }
    word.attributes.put("form", fields.get(FORM));
    word.attributes.put("lemma", fields.get(LEMMA));
    word.attributes.put("upos", fields.get(UPOS));
    word.attributes.put("xpos", fields.get(XPOS));
    word.attributes.put("deprel", fields.get(DEPREL));
    return word;
  }

  private static InputException at(Text row, int column, String problem) {
    int offset = 0;
    for (int i = 0; i < column; i++) offset = row.content().indexOf('\t', offset) + 1;
    return row.error(offset, problem);
  }
}
