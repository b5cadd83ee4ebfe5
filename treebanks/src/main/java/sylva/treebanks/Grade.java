package sylva.treebanks;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sylva.logic.Rule;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;

/** How one tree fares against a list of rules. Thread-safe. */
public final class Grade {
  private final Sentence sentence;
  private final Map<Rule, BigInteger> counts;
  private final Function<Rule, Iterator<Match>> violations;

  Grade(
      Sentence sentence, Map<Rule, BigInteger> counts, Function<Rule, Iterator<Match>> violations) {
    this.sentence = sentence;
    this.counts = Collections.unmodifiableMap(counts);
    this.violations = violations;
  }

  /** Returns the tree. */
  public Sentence sentence() {
    return sentence;
  }

  /** Returns the rules that the tree violates, in their order, and how often it violates each. */
  public Map<Rule, BigInteger> violated() {
    return counts;
  }

  /** Lists the nodes or tuples at which a rule fails, lazily. */
  public Stream<Match> violations(Rule rule) {
    return counts.containsKey(rule)
        ? InOrder.stream(Lazy.map(violations.apply(rule), match -> match.violating(rule)))
        : Stream.empty();
  }

  /**
   * Returns the sum of the weights of the violated rules: once, or for each violation if the rule
   * says so. A hard rule weighs 1.
   */
  public double score() {
    return counts.entrySet().stream()
        .mapToDouble(
            rule ->
                rule.getKey().weight().orElse(1)
                    * (rule.getKey().weighsEach() ? rule.getValue().doubleValue() : 1))
        .sum();
  }

  /** Returns the tree's place, then the fields {@code score} and {@code rules}. */
  public Json toJson() {
    return sentence.origin().with("score", score()).with("rules", ruleNames());
  }

  /** Returns a line for people, with the tree's place, its score and the violated rules. */
  public Line toLine() {
    return Line.of(Style.PLACE, sentence.place())
        .add(": " + score() + " ")
        .add(Style.FAINT, String.join("; ", ruleNames()));
  }

  /** Returns a row for each grade, with the columns of {@link #toJson}. */
  public static Table toTable(List<Grade> grades) {
    return Table.of(
        List.of("file", "tree", "line", "id", "score", "rules"),
        grades.stream()
            .map(
                grade ->
                    List.of(
                        grade.sentence.file(),
                        grade.sentence.number(),
                        grade.sentence.line(),
                        grade.sentence.id().orElse(""),
                        grade.score(),
                        String.join("; ", grade.ruleNames())))
            .toList());
  }

  private List<String> ruleNames() {
    return counts.keySet().stream().map(Rule::name).toList();
  }

  @Override
  public String toString() {
    return toLine().toString();
  }
}
