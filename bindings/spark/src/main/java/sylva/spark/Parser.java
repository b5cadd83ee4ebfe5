package sylva.spark;

import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * A grammar under constraints, as a catalog of Spark with the one function {@code parse}. A catalog
 * is made by options alone, so SQL, Java and Python all use it in the same way. {@code
 * docs/spark.md} has those options.
 */
public final class Parser implements FunctionCatalog {
  private static final Identifier PARSE = Identifier.of(new String[0], "parse");

  private String name = "";
  private Options options = new Options(Map.of());
  private @Nullable ParseFunction function;

  /** Spark makes this. */
  public Parser() {}

  @Override
  public void initialize(String catalog, CaseInsensitiveStringMap given) {
    name = catalog;
    options = new Options(given.asCaseSensitiveMap());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return namespace.length == 0 ? new Identifier[] {PARSE} : new Identifier[0];
  }

  @Override
  public synchronized UnboundFunction loadFunction(Identifier wanted)
      throws NoSuchFunctionException {
    if (wanted.namespace().length > 0 || !wanted.name().equalsIgnoreCase(PARSE.name())) {
      throw new NoSuchFunctionException(wanted);
    }
    if (function == null) {
      function =
          new ParseFunction(
              new SharedGrammar(
                  new JavaSparkContext(SparkSession.active().sparkContext()), options),
              options);
    }
    return new Unbound(function);
  }

  private record Unbound(ParseFunction function) implements UnboundFunction {
    @Override
    public BoundFunction bind(StructType arguments) {
      if (arguments.size() != 1 || !arguments.apply(0).dataType().equals(DataTypes.StringType)) {
        throw new UnsupportedOperationException(
            "it takes one string, with white space between the words");
      }
      return function;
    }

    @Override
    public String description() {
      return "parse(sentence): its best tree, logWeight, pruned and error";
    }

    @Override
    public String name() {
      return function.name();
    }
  }
}
