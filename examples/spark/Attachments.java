import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Counts where prepositional phrases attach, and parses. docs/spark.md says how to submit it. */
public final class Attachments {
  private Attachments() {}

  /** Prints three tables. */
  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();

    Dataset<Row> matches =
        spark
            .read()
            .format("sylva")
            .option("query", "PP")
            .option("column.nominal", "<up>NP")
            .load("examples/sample.mrg");
    matches.select("tree", "line", "text", "nominal").show(3);
    matches.groupBy("nominal").count().orderBy("nominal").show();

    spark
        .createDataset(List.of("I saw her with a telescope"), Encoders.STRING())
        .selectExpr("english.parse(value) AS parse")
        .select("parse.tree")
        .show(false);
    spark.stop();
  }
}
