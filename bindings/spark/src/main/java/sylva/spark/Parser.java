package sylva.spark;

import java.util.HashMap;
import java.util.List;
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
import scala.collection.JavaConverters;

/**
 * A grammar under constraints, as a catalog of Spark with the one function {@code parse}. A catalog
 * is made by options alone, so SQL, Java and Python all use it in the same way. {@code
 * docs/spark.md} has those options.
 */
public final class Parser implements FunctionCatalog {
  private static final Identifier PARSE = Identifier.of(new String[0], "parse");
  private static final List<String> KNOWN =
      List.of(
          "grammar",
          "lexicon",
          "encoding",
          "start",
          "unknown",
          "proper",
          "tagged",
          "prune",
          "some",
          "some.NAME",
          "none",
          "none.NAME",
          "every",
          "every.NAME",
          "rules",
          "definitions",
          "maxStates",
          "timeout");

  private String name = "";
  private Map<String, String> compiledFrom = Map.of();
  private @Nullable GrammarFiles compiledFiles;
  private @Nullable ParseFunction function;

  /** Spark makes this. */
  public Parser() {}

  @Override
  public void initialize(String catalog, CaseInsensitiveStringMap given) {
    name = catalog;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return namespace.length == 0 ? new Identifier[] {PARSE} : new Identifier[0];
  }

  /** Each query reads the files anew, but they are sent and compiled only if they have changed. */
  @Override
  public synchronized UnboundFunction loadFunction(Identifier wanted)
      throws NoSuchFunctionException {
    if (wanted.namespace().length > 0 || !wanted.name().equalsIgnoreCase(PARSE.name())) {
      throw new NoSuchFunctionException(wanted);
    }
    SparkSession spark = SparkSession.active();
    Map<String, String> given = options(spark);
    Options options = new Options(given, KNOWN);
    GrammarFiles files = new GrammarFiles(options, spark.sessionState().newHadoopConf());
    if (function == null
        || compiledFiles == null
        || !given.equals(compiledFrom)
        || !files.isSameAs(compiledFiles)) {
      function =
          new ParseFunction(
              new SharedGrammar(new JavaSparkContext(spark.sparkContext()), files, options),
              options);
      compiledFrom = given;
      compiledFiles = files;
    }
    return new Unbound(function);
  }

  /** Spark tells a catalog its options only once, so a later change would be lost. */
  private Map<String, String> options(SparkSession spark) {
    String prefix = "spark.sql.catalog." + name + ".";
    Map<String, String> options = new HashMap<>();
    JavaConverters.mapAsJavaMap(spark.conf().getAll())
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) options.put(key.substring(prefix.length()), value);
            });
    return options;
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
      return "parse(sentence): its best tree, logWeight, pruned, warnings and error";
    }

    @Override
    public String name() {
      return function.name();
    }
  }
}
