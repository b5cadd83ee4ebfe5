package sylva.parser.formalism.cfg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.chart.dense.DenseGrammar;
import sylva.parser.chart.dense.DensePrefixes;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Parser;
import sylva.parser.grammar.PrefixWeights;
import sylva.parser.grammar.Wta;
import sylva.parser.weights.Reals;

/** The tables of one context-free grammar, sparse and dense, each made when first needed. */
public final class ContextFreeParser implements Parser {
  final Binarized grammar;
  private @Nullable ParseTables tables;
  private @Nullable DenseGrammars dense;
  private @Nullable ContextFreeParser lenient;

  ContextFreeParser(Binarized grammar) {
    this.grammar = grammar;
  }

  @Override
  public Charts charts(Input input, @Nullable Beam beam, Budget budget) {
    return new ContextFreeCharts(this, input, beam, budget);
  }

  @Override
  public boolean prunes() {
    return true;
  }

  @Override
  public PrefixWeights prefixes(Reals totals, Budget budget) {
    DenseGrammar free =
        ContextFreeCharts.isDense(grammar) ? dense().under(List.of(), budget) : null;
    return new Prefixes(
        tables(budget),
        totals,
        free == null ? null : DensePrefixes.of(free, totals, budget),
        budget);
  }

  @Override
  public List<String> diagnose(Input input, Budget budget) {
    return new Diagnosis(this, input, budget).reasons();
  }

  public synchronized ParseTables tables(Budget budget) {
    if (tables == null) tables = new ParseTables(grammar, true, budget);
    return tables;
  }

  public synchronized DenseGrammars dense() {
    if (dense == null) dense = new DenseGrammars(grammar.graph());
    return dense;
  }

  /**
   * Returns the parser for which each symbol without rules is a leaf that no word is read as.
   * States keep their numbers.
   */
  synchronized ContextFreeParser withUndefinedAsWords() {
    if (grammar.structure().undefined().isEmpty()) return this;
    if (lenient == null) {
      List<Wta.State> states = new ArrayList<>(grammar.rules().states());
      grammar
          .structure()
          .undefinedStates()
          .forEach(state -> states.set(state, new Wta.State(Wta.Kind.SHAPE, "undefined " + state)));
      lenient = new ContextFreeParser(new Binarized(grammar.rules().withStates(states)));
    }
    return lenient;
  }
}
