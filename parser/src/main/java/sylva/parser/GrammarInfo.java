package sylva.parser;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import sylva.logic.render.Json;
import sylva.logic.text.Numbers;
import sylva.parser.grammar.Structure;
import sylva.parser.grammar.Wta;

/** What a grammar is like as a whole. The lists of symbols ignore its constraints. Immutable. */
public final class GrammarInfo {
  private static final double TOLERANCE = 1e-6;
  private static final double LARGEST_PLAIN_LOG = 700;

  private final long rules;
  private final double logPartition;
  private final boolean proper;
  private final Structure structure;

  GrammarInfo(Wta constrained, double logPartition, Wta free) {
    this.rules = count(constrained);
    this.logPartition = logPartition;
    double[] totals = constrained.logTotals();
    this.proper = constrained.productions().stream().allMatch(rule -> isOne(totals[rule.state()]));
    this.structure = new Structure(free);
  }

  static long count(Wta grammar) {
    return grammar.productions().stream()
        .filter(rule -> grammar.state(rule.state()).kind() != Wta.Kind.PART)
        .count();
  }

  private static boolean isOne(double log) {
    return Math.abs(Math.expm1(log)) <= TOLERANCE;
  }

  /** Returns the number of rules; under constraints, those of the product. */
  public long rules() {
    return rules;
  }

  /** Returns the logarithm of the total weight of all trees; positive infinity if it diverges. */
  public double logPartition() {
    return logPartition;
  }

  /** Tells whether each symbol's rules sum to 1, within 1e-6. */
  public boolean isProper() {
    return proper;
  }

  /** Tells whether the total weight is 1, within 1e-6. */
  public boolean isConsistent() {
    return isOne(logPartition);
  }

  /** Returns the symbols that are used but have no rule. */
  public List<String> undefined() {
    return structure.undefined();
  }

  /** Returns the symbols that have rules but that the start never leads to. */
  public List<String> unreachable() {
    return structure.unreachable();
  }

  /** Returns the symbols that have rules but derive no tree. */
  public List<String> unproductive() {
    return structure.unproductive();
  }

  /**
   * Returns the groups of symbols that derive each other and no word, and so give endless parses.
   */
  public List<List<String>> cycles() {
    return structure.cycles();
  }

  /** Returns all of this, with the total weight as {@code partition} too. */
  public Json toJson() {
    return Json.of(
        "rules",
        rules,
        "partition",
        weight(logPartition),
        "logPartition",
        Numbers.logForJson(logPartition),
        "proper",
        proper,
        "consistent",
        isConsistent(),
        "undefined",
        undefined(),
        "unreachable",
        unreachable(),
        "unproductive",
        unproductive(),
        "cycles",
        cycles());
  }

  @Override
  public String toString() {
    return toJson().toString();
  }

  /**
   * A finite total may lie past the range of a double, and even past that of a decimal's exponent.
   */
  private static Object weight(double log) {
    if (log == Double.POSITIVE_INFINITY) return "infinite";
    double digits = log / Math.log(10);
    if (Math.abs(log) >= LARGEST_PLAIN_LOG && Math.abs(digits) < Integer.MAX_VALUE / 2.0) {
      return BigDecimal.valueOf(Math.pow(10, digits - Math.floor(digits)))
          .scaleByPowerOfTen((int) Math.floor(digits));
    }
    return Math.exp(log) == Double.POSITIVE_INFINITY
        ? "e^" + log
        : (Object) new BigDecimal(Math.exp(log), new MathContext(14)).doubleValue();
  }
}
