package sylva.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The data source {@code sylva}: a row for each match of a query in some treebanks. {@code
 * docs/spark.md} has its options.
 */
public final class TreebankSource implements TableProvider, DataSourceRegister {
  /** Spark makes this. */
  public TreebankSource() {}

  @Override
  public String shortName() {
    return "sylva";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return MatchColumns.schema(SearchOptions.of(options.asCaseSensitiveMap()).study());
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new Matches(schema, SearchOptions.of(options));
  }

  /** The files are listed and surveyed once, for all questions to one frame. */
  private static final class Matches implements SupportsRead {
    private final StructType schema;
    private final SearchOptions options;
    private final List<String> paths;
    private final JavaSparkContext context =
        new JavaSparkContext(SparkSession.active().sparkContext());
    private final Broadcast<SerializableConfiguration> hadoop =
        context.broadcast(
            new SerializableConfiguration(SparkSession.active().sessionState().newHadoopConf()));
    private @Nullable List<List<Piece>> tasks;

    Matches(StructType schema, SearchOptions options) {
      this.schema = schema;
      this.options = options;
      paths = options.paths();
    }

    private synchronized List<List<Piece>> tasks() {
      try {
        if (tasks == null) tasks = new Planner(context, hadoop, options).tasks();
        return tasks;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public String name() {
      return String.join(", ", paths);
    }

    @Override
    @SuppressWarnings("deprecation")
    public StructType schema() {
      return schema;
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap unused) {
      return new MatchScan(schema, options, hadoop, this::tasks);
    }
  }
}
