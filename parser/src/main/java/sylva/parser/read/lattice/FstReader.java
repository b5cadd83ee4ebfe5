package sylva.parser.read.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.text.Weights;

/**
 * Reads OpenFst's text form and Kaldi's variant of it. Weights are costs: minus natural logarithms.
 */
final class FstReader {
  private static final int LABEL = 2;

  private final List<Wsa.Arc> arcs = new ArrayList<>();
  private final Map<Integer, Double> finals = new LinkedHashMap<>();
  private int start = -1;

  private FstReader() {}

  /**
   * Reads an acceptor. {@code fstprint} writes each label twice unless it is told {@code
   * --acceptor}.
   */
  static Wsa read(List<Text> lines, Symbols symbols, Consumer<String> notes) {
    List<List<String>> arcs =
        lines.stream().map(LatticeFiles::fields).filter(fields -> fields.size() > LABEL).toList();
    boolean weighted = arcs.stream().anyMatch(fields -> fields.size() > LABEL + 2);
    boolean twice =
        weighted || (!arcs.isEmpty() && arcs.stream().allMatch(FstReader::repeatsLabel));
    if (twice
        && !weighted
        && arcs.stream().allMatch(fields -> Numbers.parseNatural(fields.get(LABEL)) >= 0)) {
      notes.accept(
          lines.get(0).name()
              + ": each arc has one number twice, which is read as its label, as fstprint writes it, and not as a cost");
    }
    if (!twice
        && !arcs.isEmpty()
        && arcs.stream()
            .allMatch(fields -> fields.size() == LABEL + 2 && symbols.has(fields.get(LABEL + 1)))) {
      notes.accept(
          lines.get(0).name()
              + ": each arc's fourth field is read as its cost, though it could be a label; if this is a transducer, project it first, with fstproject");
    }
    FstReader reader = new FstReader();
    for (Text line : lines) {
      List<String> fields = LatticeFiles.fields(line);
      if (fields.isEmpty()) continue;
      boolean arc = fields.size() > LABEL;
      int cost = !arc ? 1 : twice ? LABEL + 2 : LABEL + 1;
      if (fields.size() > cost + 1) {
        throw line.errorAt(
            fields.get(cost + 1),
            "too many fields: an arc is source, target, its label once or twice, and cost");
      }
      if (arc && twice && !repeatsLabel(fields)) {
        throw line.errorAt(
            fields.get(LABEL),
            "in a file with two labels to an arc they must be the same; project a transducer first, with fstproject");
      }
      reader.add(
          line,
          fields,
          arc ? symbols.word(line, fields.get(LABEL)) : null,
          fields.size() > cost ? Weights.fromCost(fields.get(cost), line) : 0);
    }
    return reader.build();
  }

  private static boolean repeatsLabel(List<String> fields) {
    return fields.size() > LABEL + 1 && fields.get(LABEL).equals(fields.get(LABEL + 1));
  }

  /**
   * Kaldi starts with a key, and writes a cost as {@code graph,acoustic} or {@code
   * graph,acoustic,transitions}.
   */
  static boolean isKaldi(List<Text> lines) {
    List<List<String>> all =
        lines.stream().map(LatticeFiles::fields).filter(fields -> !fields.isEmpty()).toList();
    boolean keyed =
        all.size() > 1
            && all.get(0).size() == 1
            && Numbers.parseNatural(all.get(1).get(0)) >= 0
            && (Numbers.parseNatural(all.get(0).get(0)) < 0 || startsWithNumericKey(lines));
    return keyed
        || all.stream()
            .anyMatch(
                fields ->
                    fields.size() == LABEL + 3
                        ? fields.get(LABEL + 2).matches("[^,]*\\d,[^,]*\\d")
                        : fields.size() % 2 == 0
                            && fields.get(fields.size() - 1).matches("[^,]*\\d,[^,]*\\d,[\\d_]*"));
  }

  /**
   * Tells a key that is a number from a final first state: Kaldi ends each lattice with an empty
   * line, and the key with a space or a number that no arc leaves.
   */
  private static boolean startsWithNumericKey(List<Text> lines) {
    Text first =
        lines.stream()
            .filter(line -> !LatticeFiles.fields(line).isEmpty())
            .findFirst()
            .orElseThrow();
    List<String> sources =
        lines.stream()
            .map(LatticeFiles::fields)
            .filter(fields -> fields.size() > LABEL)
            .map(fields -> fields.get(0))
            .toList();
    return lines.get(lines.size() - 1).content().isBlank()
        && (first.content().endsWith(" ") || !sources.contains(first.content().strip()));
  }

  /** Reads an archive: each lattice is a key and its lines, and an empty line ends it. */
  static Map<String, Wsa> readKaldi(List<Text> lines, Symbols symbols) {
    Map<String, FstReader> readers = new LinkedHashMap<>();
    FstReader reader = null;
    for (Text line : lines) {
      List<String> fields = LatticeFiles.fields(line);
      if (fields.isEmpty()) {
        reader = null;
        continue;
      }
      boolean isKey =
          fields.size() == 1 && (reader == null || Numbers.parseNatural(fields.get(0)) < 0);
      if (isKey || reader == null) {
        reader = new FstReader();
        if (readers.put(isKey ? fields.get(0) : "", reader) != null) {
          throw line.error(0, "each lattice needs a key of its own, in a line before it");
        }
      }
      if (!isKey) reader.addKaldi(line, fields, symbols);
    }
    Map<String, Wsa> lattices = new LinkedHashMap<>();
    readers.forEach((key, each) -> lattices.put(key, each.build()));
    return lattices;
  }

  /** The word is an arc's last label; a first one is a transition of the acoustic model. */
  private void addKaldi(Text line, List<String> fields, Symbols symbols) {
    String last = fields.get(fields.size() - 1);
    boolean weighted =
        fields.size() == 2
            || fields.size() > LABEL + 2
            || (fields.size() > LABEL + 1 && last.matches(".+,.+|-?\\d+\\.\\d.*"));
    int labels = fields.size() <= LABEL ? 0 : fields.size() - LABEL - (weighted ? 1 : 0);
    String[] costs = last.split(",", -1);
    if (labels > 2 || (weighted && costs.length > 3)) {
      throw line.errorAt(
          last,
          "expected Kaldi's source, target, one or two labels, and a cost written graph,acoustic");
    }
    String label = labels == 0 ? "0" : fields.get(LABEL + labels - 1);
    add(
        line,
        fields,
        label.equals("0") ? null : symbols.word(line, label),
        weighted
            ? Weights.fromCost(costs[0], line)
                + (costs.length > 1 ? Weights.fromCost(costs[1], line) : 0)
            : 0);
  }

  /** Adds an arc or a final state. The first line starts at the initial state. */
  private void add(Text line, List<String> fields, @Nullable String word, double logWeight) {
    int from = state(line, fields.get(0));
    if (start < 0) start = from;
    if (fields.size() <= LABEL) {
      finals.put(from, logWeight);
    } else {
      arcs.add(new Wsa.Arc(from, state(line, fields.get(1)), word, logWeight));
    }
  }

  private Wsa build() {
    return new Wsa(Math.max(0, start), arcs, finals);
  }

  static int state(Text line, String field) {
    int state = Numbers.parseNatural(field);
    if (state < 0) throw line.errorAt(field, "expected the number of a state, but found " + field);
    return state;
  }
}
