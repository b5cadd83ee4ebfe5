package sylva.treebanks.store;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a tree stands in its file.
 *
 * @param number counted from 1; a broken tree that was skipped has a number too, and a subtree that
 *     was cut out has 0
 * @param line where it starts
 * @param transcript for CoNLL, the sentence as it was written
 */
public record Origin(long number, long line, @Nullable String id, @Nullable Transcript transcript) {
  public Origin(long number, long line, @Nullable String id) {
    this(number, line, id, null);
  }

  /** Returns the sentence's metadata, in which any format's id is {@code sent_id}. */
  public Map<String, String> metadata() {
    Map<String, String> values = transcript == null ? new LinkedHashMap<>() : transcript.metadata();
    if (id != null) values.putIfAbsent("sent_id", id);
    return values;
  }
}
