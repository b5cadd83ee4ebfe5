package sylva.parser.read.lattice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/**
 * Turns the labels of OpenFst's and Kaldi's arcs into words, by a table of symbols if there is one.
 */
final class Symbols {
  private static final String EMPTY = "<eps>";

  /** By number and by name. */
  private final @Nullable Map<String, String> table;

  Symbols(@Nullable Source file) {
    table = file == null ? null : table(file);
  }

  boolean has(String label) {
    return table != null && table.containsKey(label);
  }

  /** Returns the word of a label, or null for the empty one. */
  @Nullable String word(Text line, String label) {
    String word = table == null ? label : table.get(label);
    if (word == null) throw line.errorAt(label, "the table of symbols lacks " + label);
    return word.equals(EMPTY) ? null : word;
  }

  private static Map<String, String> table(Source file) {
    Map<String, String> table = new HashMap<>(Map.of("0", EMPTY));
    for (Text line : Text.read(file).lines()) {
      List<String> fields = Unicode.tokens(line.content().replace('\u001a', ' '));
      if (fields.isEmpty()) continue;
      int number = fields.size() == 2 ? Numbers.parseNatural(fields.get(1)) : -1;
      if (number < 0) throw line.error(0, "expected a word and its number");
      table.putIfAbsent(fields.get(0), number == 0 ? EMPTY : fields.get(0));
      table.put(String.valueOf(number), number == 0 ? EMPTY : fields.get(0));
    }
    return table;
  }
}
