package sylva.spark;

import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** One reading of a table. Spark tells it which columns it needs, or that it only counts. */
final class MatchScan
    implements SupportsPushDownRequiredColumns, SupportsPushDownAggregates, Scan, Batch {
  private record Task(List<Piece> pieces) implements InputPartition {}

  private record Readers(
      SearchOptions options,
      @Nullable List<String> columns,
      Broadcast<SerializableConfiguration> hadoop)
      implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition task) {
      return new MatchReader(((Task) task).pieces(), options, columns, hadoop.value().value());
    }
  }

  private final SearchOptions options;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final Supplier<List<List<Piece>>> tasks;
  private StructType schema;
  private boolean counts;

  MatchScan(
      StructType schema,
      SearchOptions options,
      Broadcast<SerializableConfiguration> hadoop,
      Supplier<List<List<Piece>>> tasks) {
    this.schema = schema;
    this.options = options;
    this.hadoop = hadoop;
    this.tasks = tasks;
  }

  /** Spark may ask for less of a node too, and takes it from the whole. */
  @Override
  public void pruneColumns(StructType required) {
    if (counts) return;
    StructType kept = new StructType();
    for (String name : required.fieldNames()) kept = kept.add(schema.apply(name));
    schema = kept;
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    AggregateFunc[] functions = aggregation.aggregateExpressions();
    counts =
        aggregation.groupByExpressions().length == 0
            && functions.length == 1
            && functions[0] instanceof CountStar;
    if (counts) schema = new StructType().add("count(*)", DataTypes.LongType);
    return counts;
  }

  @Override
  public Scan build() {
    return this;
  }

  @Override
  public StructType readSchema() {
    return schema;
  }

  @Override
  public String description() {
    return "sylva " + (counts ? "count" : "matches");
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return tasks.get().stream().map(Task::new).toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(options, counts ? null : List.of(schema.fieldNames()), hadoop);
  }
}
