package sylva.treebanks.search;

import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Keys;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * Reads what one side of a {@link Comparison} compares, working it out once for each distinct
 * value. Not thread-safe.
 */
final class NodeData {
  private final Worker worker;
  private final Comparison.Datum datum;
  private final IntObjectHashMap<List<String>> byEntry = new IntObjectHashMap<>();
  private @Nullable Segment segment;
  private int[] column = {};

  NodeData(Worker worker, Comparison.Datum datum) {
    this.worker = worker;
    this.datum = datum;
  }

  List<String> of(int node) {
    Segment present = worker.segment();
    if (Keys.isMetadata(datum.key())) {
      String value = present.metadata(present.treeOf(node), datum.key());
      return value == null ? List.of() : datum.of(value, false, worker.budget);
    }
    if (!present.equals(segment)) {
      column = present.column(datum.key());
      segment = present;
    }
    if (column[node] < 0) return List.of();
    List<String> data = byEntry.get(column[node]);
    if (data == null) {
      Vocabulary.Entry entry = present.vocabulary().get(column[node]);
      data = datum.of(entry.value(), entry.leaf(), worker.budget);
      byEntry.put(column[node], data);
    }
    return data;
  }
}
