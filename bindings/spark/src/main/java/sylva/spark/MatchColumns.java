package sylva.spark;

import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createMapType;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import sylva.logic.Column;
import sylva.logic.Study;
import sylva.treebanks.Match;
import sylva.treebanks.Node;

/**
 * The columns of a row for a match: the fields of {@code search --json}, two of text, and then
 * those of a study.
 */
final class MatchColumns {
  private record Field(DataType type, Function<Match, @Nullable Object> value) {}

  private static final StructType NODE =
      new StructType()
          .add("number", IntegerType)
          .add("label", StringType)
          .add("start", IntegerType)
          .add("end", IntegerType)
          .add("text", StringType)
          .add("attributes", createMapType(StringType, StringType));

  private static final Map<String, Field> FIELDS = new LinkedHashMap<>();

  static {
    FIELDS.put("file", new Field(StringType, match -> text(match.sentence().file())));
    FIELDS.put("tree", new Field(LongType, match -> match.sentence().number()));
    FIELDS.put("line", new Field(LongType, match -> match.sentence().line()));
    FIELDS.put(
        "id",
        new Field(StringType, match -> match.sentence().id().map(MatchColumns::text).orElse(null)));
    FIELDS.put(
        "nodes",
        new Field(
            createMapType(StringType, NODE), match -> map(match.nodes(), MatchColumns::node)));
    FIELDS.put("text", new Field(StringType, match -> text(match.text())));
    FIELDS.put("sentence", new Field(StringType, match -> text(match.sentence().toString())));
  }

  private MatchColumns() {}

  /** As in {@code sylva code}, a column of the study takes the place of another of its name. */
  static StructType schema(Study study) {
    List<String> codes = names(study);
    StructType schema = new StructType();
    for (Map.Entry<String, Field> field : FIELDS.entrySet()) {
      if (codes.stream().noneMatch(field.getKey()::equalsIgnoreCase)) {
        schema = schema.add(field.getKey(), field.getValue().type());
      }
    }
    for (String code : codes) schema = schema.add(code, StringType);
    return schema;
  }

  /**
   * Returns the names of a study's columns; for CorpusSearch, then that of the whole coding string.
   */
  static List<String> names(Study study) {
    List<String> names = new ArrayList<>(study.columns().stream().map(Column::name).toList());
    if (study.keepsCodings() && !names.isEmpty() && !names.contains("coding")) names.add("coding");
    return names;
  }

  /** Returns a column that is no code. */
  static @Nullable Object value(String name, Match match) {
    return Objects.requireNonNull(FIELDS.get(name)).value().apply(match);
  }

  static UTF8String text(String text) {
    return UTF8String.fromString(text);
  }

  private static Object node(Node node) {
    return new GenericInternalRow(
        new Object[] {
          node.number(),
          text(node.label()),
          node.start(),
          node.end(),
          text(node.text()),
          map(node.attributes(), MatchColumns::text)
        });
  }

  private static <T> Object map(Map<String, T> map, Function<T, Object> value) {
    return new ArrayBasedMapData(
        new GenericArrayData(map.keySet().stream().map(MatchColumns::text).toArray()),
        new GenericArrayData(map.values().stream().map(value).toArray()));
  }
}
