package sylva.treebanks.read.common;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.treebanks.store.Vocabulary;

/**
 * The vocabulary of one pass over a treebank, and what its readers hand on to one another: buffers,
 * and the words that they have met. Without this, each small file or piece of a large one would
 * start cold. Thread-safe.
 */
public final class Caches {
  public final Vocabulary vocabulary;
  private final List<Object> idle = new ArrayList<>();

  public Caches(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /**
   * Returns what an earlier reader gave back, if there is something of this type; otherwise null.
   */
  public synchronized <T> @Nullable T borrow(Class<T> type) {
    for (int i = idle.size() - 1; i >= 0; i--) {
      if (type.isInstance(idle.get(i))) return type.cast(idle.remove(i));
    }
    return null;
  }

  public synchronized void giveBack(Object cache) {
    idle.add(cache);
  }
}
