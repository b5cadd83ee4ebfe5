package sylva.parser.forest;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.parser.chart.Beam;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.PrefixWeights;
import sylva.parser.grammar.Tagging;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.SylvaFormat;
import sylva.parser.graph.Derivation;
import sylva.parser.product.HoleUsage;
import sylva.parser.weights.Reals;

/** A grammar, with what is worked out once for it and shared by all its views. Thread-safe. */
public final class PreparedGrammar {
  public final Wta rules;
  private final Map<Integer, Optional<String>> descriptions = new ConcurrentHashMap<>();
  private @Nullable Binarized binarized;
  private @Nullable Parser parser;
  private @Nullable Reals totals;
  private @Nullable PrefixWeights prefixes;
  private @Nullable PreparedGrammar tagged;
  private @Nullable Boolean copies;
  private @Nullable Boolean hasRelations;
  private double @Nullable [] priors;

  public PreparedGrammar(Wta rules) {
    this.rules = rules;
  }

  public synchronized Binarized binarized() {
    if (binarized == null) binarized = new Binarized(rules);
    return binarized;
  }

  public synchronized Parser parser() {
    if (parser == null) parser = rules.formalism().parser(binarized());
    return parser;
  }

  /** Returns the grammar whose terminals are words with tags. */
  synchronized PreparedGrammar tagged() {
    if (tagged == null) tagged = new PreparedGrammar(Tagging.of(rules));
    return tagged;
  }

  /** Returns what a {@link Beam} needs. The array must not be changed. */
  synchronized double[] priors(Budget budget) {
    if (priors == null) priors = Beam.priors(binarized().graph(), binarized().firstLeaf(), budget);
    return priors;
  }

  /** Tells whether some derivation may put one tree in several places. */
  public synchronized boolean copies(Budget budget) {
    if (copies == null) copies = new HoleUsage(binarized().graph(), budget).copies();
    return copies;
  }

  /** Tells whether the rules note relations, as those read off dependency trees do. */
  synchronized boolean hasRelations() {
    if (hasRelations == null) {
      hasRelations =
          rules.productions().stream()
              .map(Wta.Production::notes)
              .anyMatch(
                  notes ->
                      notes.containsKey(Wta.Production.RELATIONS)
                          || notes.containsKey(Wta.Production.RELATION));
    }
    return hasRelations;
  }

  /** Returns a rule as a user would write it, or null if it is part of a deeper one. */
  @Nullable String describe(int production) {
    return descriptions
        .computeIfAbsent(
            production,
            number ->
                Optional.of(rules.productions().get(number))
                    .filter(rule -> rules.state(rule.state()).kind() != Wta.Kind.PART)
                    .map(rule -> SylvaFormat.describe(rules, rule)))
        .orElse(null);
  }

  public Tree tree(Derivation derivation) {
    return rules.formalism().tree(derivation);
  }

  /** Returns the partition function: the total weight of each symbol's trees. */
  public synchronized Reals totals(Budget budget) {
    if (totals == null) totals = Reals.inside(binarized().graph(), budget);
    return totals;
  }

  public double logTotal(Budget budget) {
    return totals(budget).log(binarized().graph().root());
  }

  /** Throws unless trees of this total weight can be read as having probabilities. */
  public void requireDistribution(double logTotal) {
    if (logTotal == Double.POSITIVE_INFINITY) {
      throw new InputException(
          rules.file()
              + ": the total weight of the trees is infinite, so they have no probabilities; "
              + rules.formalism().cureForDivergence());
    }
    if (logTotal == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          rules.file() + ": the grammar has no tree at all, or none that meets the constraints");
    }
  }

  public synchronized PrefixWeights prefixes(Budget budget) {
    requireDistribution(logTotal(budget));
    if (prefixes == null) prefixes = parser().prefixes(totals(budget), budget);
    return prefixes;
  }

  /** Returns the useful rules, weighted so that each tree has its share of the total. */
  public Wta normalized(Budget budget) {
    requireDistribution(logTotal(budget));
    Reals sums = totals(budget);
    Binarized symbols = binarized();
    return rules
        .with(
            symbols.structure().usefulRules().stream()
                .map(
                    rule ->
                        rule.weighing(
                            rule.logWeight()
                                + rule.children().stream()
                                    .mapToDouble(child -> sums.log(symbols.symbol(child)))
                                    .sum()))
                .toList())
        .proper();
  }
}
