package sylva.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.SylvaException;
import sylva.parser.Grammar;
import sylva.parser.Parse;
import sylva.parser.ParseReport;
import sylva.parser.Questions;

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
    timeout = Duration.ofSeconds(options.number("timeout", 0, SECONDS));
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
        .add("warnings", DataTypes.createArrayType(StringType))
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
      Budget budget = Budget.standard().withMaxStates(maxStates);
      ParseReport report =
          compiled
              .within(timeout.isZero() ? budget : budget.withTimeout(timeout))
              .parse(input.getString(0))
              .report(Questions.best(1));
      Optional<Parse> best = report.parses().stream().findFirst();
      return row(
          best.map(parse -> MatchColumns.text(parse.tree().toBrackets())).orElse(null),
          best.map(Parse::logWeight).orElse(null),
          report.isPruned(),
          texts(report.warnings()),
          null);
    } catch (SylvaException e) {
      // That is Spark, stopping the task.
      if (e instanceof BudgetException spent
          && spent.reason() == BudgetException.Reason.CANCELLED) {
        throw e;
      }
      return row(
          null, null, false, texts(List.of()), MatchColumns.text(String.valueOf(e.getMessage())));
    }
  }

  private static Object texts(List<String> texts) {
    return new GenericArrayData(texts.stream().map(MatchColumns::text).toArray());
  }

  private static InternalRow row(@Nullable Object... cells) {
    return new GenericInternalRow(cells);
  }
}
