package sylva.logic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.formula.Names;
import sylva.logic.support.Handles;
import sylva.logic.syntax.StatementParser;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.Text;
import sylva.logic.text.TypedText;

/**
 * The rules of a {@code .syl} file, which can be written again with other weights and nothing else
 * changed. Immutable and thread-safe.
 */
public final class RuleFile {
  private static final MathContext DIGITS = new MathContext(7);

  private final String text;
  private final List<Rule> rules;
  private final List<StatementParser.Passage> passages;

  private RuleFile(String text, List<Rule> rules, List<StatementParser.Passage> passages) {
    this.text = text;
    this.rules = rules;
    this.passages = passages;
  }

  /** Reads a file, which may use the names of some definitions. */
  public static RuleFile read(Source source, Definitions names) {
    Text text = TypedText.read(source);
    StatementParser.Read read =
        StatementParser.read(Handles.open(names.withoutRules()), source, text);
    return new RuleFile(text.content(), new Definitions(read.scope()).rules(), read.passages());
  }

  /** Returns the soft rules whose weights stand in the file itself, in its order. */
  public List<Rule> weighted() {
    return weightedIndices().stream().map(rules::get).toList();
  }

  /** Returns the other rules: the hard ones, and those of included files. */
  public List<Rule> others() {
    List<Rule> others = new ArrayList<>(rules);
    others.removeAll(weighted());
    return List.copyOf(others);
  }

  private List<Integer> weightedIndices() {
    return passages.stream()
        .map(StatementParser.Passage::rule)
        .filter(rule -> rule >= 0)
        .distinct()
        .toList();
  }

  /** Returns the file with a new weight, to seven digits, for each of {@link #weighted}. */
  public String toText(List<Double> weights) {
    return rewritten(weights, null);
  }

  /**
   * Writes {@link #toText}, whole or not at all. From another directory, includes still lead to the
   * same files.
   */
  public void write(Path file, List<Double> weights) {
    String content = rewritten(weights, file);
    AtomicFile.writeText(file, out -> out.write(content));
  }

  private String rewritten(List<Double> weights, @Nullable Path target) {
    List<Integer> indices = weightedIndices();
    if (weights.size() != indices.size()) {
      throw new IllegalArgumentException(
          "expected " + indices.size() + " weights, but got " + weights.size());
    }
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (StatementParser.Passage passage : passages) {
      out.append(text, copied, passage.start());
      copied = passage.end();
      Path included = passage.included();
      if (included == null) {
        out.append(
            spelled(
                rules
                    .get(passage.rule())
                    .withWeight(weights.get(indices.indexOf(passage.rule())))));
      } else {
        String written = text.substring(passage.start(), passage.end());
        out.append(target == null ? written : include(written, included, target));
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  private static String spelled(Rule rule) {
    return new BigDecimal(rule.weight().orElseThrow(), DIGITS).stripTrailingZeros().toPlainString();
  }

  /**
   * Returns the quoted name by which a file at the target includes another: as written, if that
   * still leads there.
   */
  private static String include(String written, Path included, Path target) {
    Path wanted = included.toAbsolutePath().normalize();
    Path directory = target.toAbsolutePath().resolveSibling(".").normalize();
    for (String ending : List.of("", ".syl")) {
      if (directory
          .resolve(written.substring(1, written.length() - 1) + ending)
          .normalize()
          .equals(wanted)) {
        return written;
      }
    }
    return Names.quoted(
        (Objects.equals(directory.getRoot(), wanted.getRoot())
                ? directory.relativize(wanted)
                : wanted)
            .toString());
  }
}
