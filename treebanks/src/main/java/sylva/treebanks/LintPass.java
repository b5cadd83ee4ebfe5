package sylva.treebanks;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sylva.logic.Rule;
import sylva.logic.render.Table;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Spelling;

/**
 * One pass of rules over a treebank. Read as many grades or violations as you like; asking for a
 * total then finishes the pass. Not thread-safe.
 */
public final class LintPass implements AutoCloseable {
  private final Stream<Grade> source;
  private final Iterator<Grade> grades;
  private final Supplier<List<String>> warnings;
  private final Map<Rule, BigInteger> violations = new LinkedHashMap<>();
  private final Map<Rule, Long> trees = new HashMap<>();

  LintPass(List<Rule> rules, Stream<Grade> source, Supplier<List<String>> warnings) {
    this.warnings = warnings;
    this.source = source;
    grades = Lazy.map(source.iterator(), this::tally);
    rules.forEach(rule -> violations.put(rule, BigInteger.ZERO));
  }

  private Grade tally(Grade grade) {
    grade
        .violated()
        .forEach(
            (rule, times) -> {
              violations.merge(rule, times, BigInteger::add);
              trees.merge(rule, 1L, Long::sum);
            });
    return grade;
  }

  /** Lists the grades of the trees that have not been read yet, lazily. */
  public Stream<Grade> grades() {
    return InOrder.stream(grades);
  }

  /** Lists the violations in those trees, lazily. Each match has its {@link Match#rule}. */
  public Stream<Match> violations() {
    return InOrder.stream(
        Lazy.flatMap(
            grades,
            grade ->
                Lazy.flatMap(
                    grade.violated().keySet().iterator(),
                    rule -> grade.violations(rule).iterator())));
  }

  /** Tells whether a tree read so far violates a rule. */
  public boolean hasFoundViolation() {
    return !trees.isEmpty();
  }

  /**
   * Returns a warning if a rule uses {@code next} or {@code later}, and the words read so far have
   * an order of their own.
   */
  public List<String> warnings() {
    return warnings.get();
  }

  /** Returns the number of all violations. */
  public BigInteger total() {
    finish();
    return violations.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns the columns {@code rule}, {@code violations} and {@code trees}. */
  public Table totals() {
    finish();
    return Table.of(
        List.of("rule", "violations", "trees"),
        violations.entrySet().stream()
            .map(
                entry ->
                    List.of(
                        entry.getKey().name(),
                        entry.getValue(),
                        trees.getOrDefault(entry.getKey(), 0L)))
            .toList());
  }

  /** Returns each rule's totals as a line for people. */
  public List<String> summary() {
    finish();
    return violations.entrySet().stream()
        .map(
            entry ->
                entry.getKey().name()
                    + ": "
                    + Spelling.counted(entry.getValue(), "violation", "violations")
                    + " in "
                    + Spelling.counted(trees.getOrDefault(entry.getKey(), 0L), "tree", "trees"))
        .toList();
  }

  private void finish() {
    grades.forEachRemaining(grade -> {});
  }

  @Override
  public void close() {
    source.close();
  }
}
