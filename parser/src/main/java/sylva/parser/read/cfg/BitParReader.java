package sylva.parser.read.cfg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.grammar.text.LexiconLine;
import sylva.parser.grammar.text.Weights;

/** Reads a BitPar grammar and lexicon, whose counts become plain relative frequencies. */
public final class BitParReader {
  private BitParReader() {}

  public static Wta read(Text grammar, Text lexicon) {
    Wta.Builder builder = new Wta.Builder(grammar.name());
    int start = -1;
    for (Text line : grammar.lines()) {
      List<String> fields = fields(line.content());
      if (fields.isEmpty()) continue;
      double count = Weights.log(fields.get(0), line, line.content().indexOf(fields.get(0)));
      if (fields.size() < 3) {
        throw line.error(0, "expected a count, a parent and at least one child");
      }
      int state = builder.state(Kind.TREE, fields.get(1));
      if (start < 0) start = state;
      builder.add(
          state,
          fields.get(1),
          fields.stream().skip(2).map(child -> builder.state(Kind.TREE, child)).toList(),
          count,
          line.firstLine());
    }
    if (start < 0) throw grammar.error(0, "this grammar has no rules; write them as 3 S NP VP");
    Map<List<String>, Runnable> entries = new LinkedHashMap<>();
    for (Text line : lexicon.lines()) {
      if (fields(line.content()).isEmpty()) continue;
      LexiconLine entry = LexiconLine.of(line, "count");
      List<String> pairs = entry.pairs();
      String word = entry.word();
      int tab = line.content().indexOf('\t');
      for (int i = 0; i < pairs.size(); i += 2) {
        String tag = pairs.get(i);
        double count =
            Weights.log(pairs.get(i + 1), line, line.content().indexOf(pairs.get(i + 1), tab));
        // Of a repeated word and tag, the last count wins.
        entries.put(
            List.of(word, tag),
            () ->
                builder.add(
                    builder.state(Kind.TREE, tag),
                    tag,
                    List.of(builder.state(Kind.WORD, word)),
                    count,
                    line.firstLine()));
      }
    }
    builder.startLexicon(lexicon.name());
    entries.values().forEach(Runnable::run);
    return builder.build(start, false, ContextFree.FORMALISM).proper();
  }

  private static List<String> fields(String text) {
    return Unicode.tokens(text.replace('\u001a', ' '));
  }
}
