package sylva.treebanks;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.render.Table;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Spelling;
import sylva.treebanks.store.Vocabulary;

/**
 * One pass of rules over a treebank. Ask once for the grades or the violations, and read as many as
 * you like; asking for a total then finishes the pass. Any other order, and a total of a pass that
 * was closed or failed before its end, throws {@link IllegalStateException}. Not thread-safe.
 */
public final class LintPass implements AutoCloseable {
  private final Stream<Grade> source;
  private final Iterator<Grade> grades;
  private boolean listed;
  private boolean complete;
  private boolean broken;

  private final Map<Rule, BigInteger> violations = new LinkedHashMap<>();
  private final Map<Rule, Long> trees = new HashMap<>();

  private final Remarks remarks;

  LintPass(List<Rule> rules, Stream<Grade> source, Vocabulary vocabulary) {
    this.remarks = new Remarks(rules.stream().map(Rule::query).toList(), vocabulary);
    this.source = source;
    Iterator<Grade> all = source.iterator();
    grades = Lazy.of(() -> next(all));
    rules.forEach(rule -> violations.put(rule, BigInteger.ZERO));
  }

  private @Nullable Grade next(Iterator<Grade> all) {
    if (broken) throw new IllegalStateException("this pass was closed, or failed, before its end");
    // It stays broken if reading throws.
    broken = true;
    complete = !all.hasNext();
    Grade grade = complete ? null : tally(all.next());
    broken = false;
    return grade;
  }

  private Iterator<Grade> unread() {
    if (listed) {
      throw new IllegalStateException(
          "a pass lists its trees once, and before its totals; start another");
    }
    listed = true;
    return grades;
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

  /**
   * Warns where the rules do not mean what they seem to on the trees read so far: they name the
   * relations of another scheme, or need the {@link Treebank#orderWarning}.
   */
  public List<String> warnings() {
    return remarks.onRules();
  }

  /** Lists the grades, lazily. */
  public Stream<Grade> grades() {
    return InOrder.stream(unread());
  }

  /** Lists the violations in each tree, lazily. Each match has its {@link Match#rule}. */
  public Stream<Match> violations() {
    return InOrder.stream(
        Lazy.flatMap(
            unread(),
            grade ->
                Lazy.flatMap(
                    grade.violated().keySet().iterator(),
                    rule -> grade.violations(rule).iterator())));
  }

  /** Tells whether a tree read so far violates a rule. */
  public boolean hasFoundViolation() {
    return !trees.isEmpty();
  }

  /** Returns the number of all violations. */
  public BigInteger total() {
    finish();
    return violations.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns the columns {@code rule}, {@code violations} and {@code trees}. */
  public Table toTable() {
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
    listed = true;
    while (!complete && !broken && grades.hasNext()) grades.next();
    if (!complete) {
      throw new IllegalStateException("this pass was closed, or failed, before its end");
    }
  }

  @Override
  public void close() {
    broken = true;
    source.close();
  }
}
