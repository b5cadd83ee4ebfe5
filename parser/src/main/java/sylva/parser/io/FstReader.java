package sylva.parser.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wsa;

/** Reads an OpenFst text acceptor. Its weights are costs: minus natural logarithms. */
public final class FstReader {
  private static final String EMPTY = "<eps>";

  private FstReader() {}

  /** With a table of symbols, labels are its numbers or its names, and 0 is empty. */
  public static Wsa read(Source source, @Nullable Source symbols) {
    Map<String, String> table = symbols == null ? null : table(symbols);
    List<Wsa.Arc> arcs = new ArrayList<>();
    Map<Integer, Double> finals = new LinkedHashMap<>();
    int start = -1;
    for (Text line : Text.read(source).lines()) {
      List<String> fields = fields(line);
      if (fields.isEmpty()) continue;
      if (fields.size() > 4) {
        throw line.errorAt(
            fields.get(4),
            "too many fields: an acceptor's arc is source, target, label and cost; project a transducer first");
      }
      int from = state(line, fields.get(0));
      double logWeight =
          fields.size() % 2 == 0 ? Weights.fromCost(fields.get(fields.size() - 1), line) : 0;
      if (start < 0) start = from;
      if (fields.size() <= 2) {
        finals.put(from, logWeight);
      } else {
        String word = table == null ? fields.get(2) : table.get(fields.get(2));
        if (word == null) {
          throw line.errorAt(fields.get(2), "the table of symbols lacks " + fields.get(2));
        }
        arcs.add(
            new Wsa.Arc(
                from, state(line, fields.get(1)), word.equals(EMPTY) ? null : word, logWeight));
      }
    }
    return new Wsa(Math.max(0, start), arcs, finals);
  }

  private static int state(Text line, String field) {
    int state = Numbers.parseNatural(field);
    if (state < 0) throw line.errorAt(field, "expected the number of a state, but found " + field);
    return state;
  }

  private static Map<String, String> table(Source symbols) {
    Map<String, String> table = new HashMap<>(Map.of("0", EMPTY));
    for (Text line : Text.read(symbols).lines()) {
      List<String> fields = fields(line);
      if (fields.isEmpty()) continue;
      int number = fields.size() == 2 ? Numbers.parseNatural(fields.get(1)) : -1;
      if (number < 0) throw line.error(0, "expected a word and its number");
      table.putIfAbsent(fields.get(0), number == 0 ? EMPTY : fields.get(0));
      table.put(String.valueOf(number), number == 0 ? EMPTY : fields.get(0));
    }
    return table;
  }

  private static List<String> fields(Text line) {
    return Unicode.tokens(line.content().replace('\u001a', ' '));
  }
}
