package sylva.treebanks;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sylva.logic.Rule;
import sylva.logic.streams.InOrder;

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
    return counts.containsKey(rule) ? InOrder.stream(violations.apply(rule)) : Stream.empty();
  }

  /** Returns the sum of the weights of the violated rules, each once. A hard rule weighs 1. */
  public double score() {
    return counts.keySet().stream().mapToDouble(rule -> rule.weight().orElse(1)).sum();
  }
}
