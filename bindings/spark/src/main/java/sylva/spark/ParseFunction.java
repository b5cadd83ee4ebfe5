package sylva.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.time.Duration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.SylvaException;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Parse;

/**
 * The best parse of a sentence. One that passes its budget, or is malformed, has an error in its
 * row.
 */
final class ParseFunction implements ScalarFunction<@Nullable InternalRow> {
  private static final long serialVersionUID = 1;
  private static final long SECONDS = 60;

  private final SharedGrammar grammar;
  private final int maxStates;
  private final Duration timeout;

  ParseFunction(SharedGrammar grammar, Options options) {
    this.grammar = grammar;
    maxStates = options.budget().maxStates();
    timeout = Duration.ofSeconds(options.number("timeout", SECONDS));
  }

  @Override
  public String name() {
    return "parse";
  }

  @Override
  public DataType[] inputTypes() {
    return new DataType[] {StringType};
  }

  @Override
  public DataType resultType() {
    return new StructType()
        .add("tree", StringType)
        .add("logWeight", DoubleType)
        .add("pruned", BooleanType)
        .add("error", StringType);
  }

  /**
   * A time limit makes it depend on the machine. Saying so also keeps Spark from parsing again for
   * each field that is used.
   */
  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public @Nullable InternalRow produceResult(InternalRow input) {
    if (input.isNullAt(0)) return null;
    Grammar compiled = grammar.get();
    try {
      Forest forest =
          compiled
              .within(Budget.standard().withMaxStates(maxStates).withTimeout(timeout))
              .parse(input.getString(0));
      Parse best = forest.best().orElse(null);
      if (best != null) {
        return row(
            MatchColumns.text(best.tree().toBrackets()), best.logWeight(), forest.isPruned(), null);
      }
      return row(
          null,
          null,
          false,
          forest.isUnbounded()
              ? MatchColumns.text("no parse is the best, since a cycle weighs more than 1")
              : null);
    } catch (SylvaException e) {
      // That is Spark, stopping the task.
      if (e instanceof BudgetException spent
          && spent.reason() == BudgetException.Reason.CANCELLED) {
        throw e;
      }
      return row(null, null, false, MatchColumns.text(String.valueOf(e.getMessage())));
    }
  }

  private static InternalRow row(@Nullable Object... cells) {
    return new GenericInternalRow(cells);
  }
}
