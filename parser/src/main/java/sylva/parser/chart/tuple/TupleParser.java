package sylva.parser.chart.tuple;

import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.chart.general.GeneralParser;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Input;
import sylva.parser.graph.Chart;

/** Parses with rules that have yields: by a {@link TupleChart}, unless the input has cycles. */
public final class TupleParser extends GeneralParser {
  private @Nullable TupleTables tables;

  public TupleParser(Binarized grammar) {
    super(grammar);
  }

  @Override
  protected Chart chart(Input input, @Nullable Beam beam, Budget budget) {
    return input.automaton().isCyclic()
        ? super.chart(input, beam, budget)
        : new TupleChart(tables(budget), input.automaton(), input.terminals(), beam, budget);
  }

  @Override
  public boolean prunes() {
    return true;
  }

  private synchronized TupleTables tables(Budget budget) {
    if (tables == null) tables = new TupleTables(new ParseTables(grammar, false, budget));
    return tables;
  }
}
