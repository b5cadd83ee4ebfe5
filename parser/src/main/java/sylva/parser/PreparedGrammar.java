package sylva.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.WordPaths;
import sylva.logic.support.Limits;
import sylva.parser.analysis.Prefixes;
import sylva.parser.analysis.StringSearch;
import sylva.parser.analysis.Structure;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.chart.tuple.TupleTables;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.Tagging;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.product.Condition;
import sylva.parser.weights.Reals;

/** A grammar, with what is worked out once for it and shared by all its views. Thread-safe. */
final class PreparedGrammar {
  final Wta rules;
  private @Nullable Binarized binarized;
  private @Nullable ParseTables tables;
  private @Nullable Reals totals;
  private @Nullable Prefixes prefixes;
  private @Nullable Structure structure;
  private @Nullable PreparedGrammar lenient;

  private @Nullable DenseGrammars dense;
  private @Nullable TupleTables tupleTables;
  private @Nullable PreparedGrammar tagged;
  private double @Nullable [] priors;

  PreparedGrammar(Wta rules) {
    this.rules = rules;
  }

  /** The grammar must have no empty rules. */
  synchronized DenseGrammars dense(Budget budget) {
    if (dense == null) dense = new DenseGrammars(binarized().graph(), budget);
    return dense;
  }

  synchronized Binarized binarized() {
    if (binarized == null) binarized = new Binarized(rules);
    return binarized;
  }

  synchronized ParseTables tables(Budget budget) {
    if (tables == null) tables = new ParseTables(binarized(), budget);
    return tables;
  }

  synchronized TupleTables tupleTables(Budget budget) {
    if (tupleTables == null) tupleTables = new TupleTables(tables(budget));
    return tupleTables;
  }

  /** Returns the grammar whose terminals are words with tags. */
  synchronized PreparedGrammar tagged() {
    if (tagged == null) tagged = new PreparedGrammar(Tagging.of(rules));
    return tagged;
  }

  /** Returns what a {@link Beam} needs. The array must not be changed. */
  synchronized double[] priors(Budget budget) {
    if (priors == null) priors = Beam.priors(binarized(), budget);
    return priors;
  }

  /** Returns a derivation's tree, in which the words of an LCFRS have their positions. */
  Tree tree(Derivation derivation) {
    return rules.discontinuous() ? derivation.placedTree() : derivation.tree();
  }

  void requireContextFree(String feature) {
    if (!binarized().isContextFree()) throw unavailable(feature);
  }

  InputException unavailable(String feature) {
    return new InputException(
        rules.file()
            + ": "
            + feature
            + " is not available for "
            + (rules.discontinuous() ? "an LCFRS" : "a tree-adjoining grammar"));
  }

  void requireRegular(List<Condition> conditions) {
    if (rules.discontinuous() && conditions.stream().anyMatch(Condition::followsWords)) {
      throw WordPaths.notRegular(
          "in the trees of an LCFRS, next and later follow the order of the nodes");
    }
  }

  synchronized Structure structure() {
    if (structure == null) structure = new Structure(rules);
    return structure;
  }

  /**
   * Returns the grammar in which each symbol without rules is a leaf that no word is read as.
   * States keep their numbers.
   */
  synchronized PreparedGrammar withUndefinedAsWords() {
    if (structure().undefined().isEmpty()) return this;
    if (lenient == null) {
      List<Wta.State> states = new ArrayList<>(rules.states());
      structure()
          .undefinedStates()
          .forEach(state -> states.set(state, new Wta.State(Wta.Kind.SHAPE, "undefined " + state)));
      lenient = new PreparedGrammar(rules.withStates(states));
    }
    return lenient;
  }

  /** Returns the partition function: the total weight of each symbol's trees. */
  synchronized Reals totals(Budget budget) {
    if (totals == null) totals = Reals.inside(binarized().graph(), budget);
    return totals;
  }

  double logTotal(Budget budget) {
    return totals(budget).log(binarized().graph().root());
  }

  /** Throws unless the trees' weights can be read as probabilities. */
  void requireDistribution(Budget budget) {
    requireDistribution(logTotal(budget));
  }

  void requireDistribution(double logTotal) {
    if (logTotal == Double.POSITIVE_INFINITY) {
      throw new InputException(
          rules.file()
              + ": the total weight of the trees is infinite, so they have no probabilities; "
              + (rules.isTreeAdjoining()
                  ? "give the auxiliary trees lower weights"
                  : "give each symbol's rules weights that sum to 1, as --proper does"));
    }
    if (logTotal == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          rules.file() + ": the grammar has no tree at all, or none that meets the constraints");
    }
  }

  synchronized Prefixes prefixes(Budget budget) {
    requireDistribution(budget);
    if (prefixes == null) prefixes = new Prefixes(tables(budget), totals(budget), budget);
    return prefixes;
  }

  /** Returns the useful rules, weighted so that each tree has its share of the total. */
  Wta normalized(Budget budget) {
    requireDistribution(budget);
    Reals sums = totals(budget);
    Binarized symbols = binarized();
    return rules
        .with(
            structure().usefulRules().stream()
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

  /** Returns the string of greatest total weight, up to a length. */
  Optional<StringSearch.Candidate> bestString(int maxLength, Budget budget) {
    if (logTotal(budget) == Double.NEGATIVE_INFINITY) return Optional.empty();
    List<String> words =
        rules.states().stream()
            .filter(state -> state.kind() == Wta.Kind.WORD)
            .flatMap(state -> Multiwords.parts(state.name()).stream())
            .distinct()
            .toList();
    if (logTotal(budget) < Double.POSITIVE_INFINITY) {
      return StringSearch.best(prefixes(budget), words, maxLength, budget);
    }
    // The search needs finite bounds, which the strings within the length may have when all do not.
    Limits.states(budget, maxLength);
    List<Wsa.Arc> arcs =
        IntStream.range(0, maxLength)
            .boxed()
            .flatMap(i -> words.stream().map(word -> new Wsa.Arc(i, i + 1, word, 0)))
            .toList();
    Wsa strings =
        binarized()
            .multiwords()
            .addTo(
                new Wsa(
                    0,
                    arcs,
                    IntStream.rangeClosed(0, maxLength)
                        .boxed()
                        .collect(Collectors.toMap(i -> i, i -> 0.0))));
    PreparedGrammar bounded =
        new PreparedGrammar(
            GraphExport.of(
                new CkyChart(tables(budget), strings, binarized().listedTerminals(strings), budget),
                rules.file(),
                budget));
    if (bounded.logTotal(budget) == Double.POSITIVE_INFINITY) requireDistribution(budget);
    return bounded.bestString(maxLength, budget);
  }
}
