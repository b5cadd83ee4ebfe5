package sylva.treebanks.store;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import sylva.logic.formula.Keys;

/**
 * What the segments of a treebank that have been read so far show of it, beyond its vocabulary.
 * Thread-safe.
 */
public final class Traits {
  private final Set<String> metadataKeys = ConcurrentHashMap.newKeySet();
  private volatile boolean ownWordOrder;
  private volatile boolean emptyNodes;

  /** Takes note of a segment of whole trees. */
  void learn(Segment segment) {

    metadataKeys.addAll(segment.extras().metadataKeys());
    if (segment.extras().emptyNodes()) emptyNodes = true;
    if (!ownWordOrder && !segment.hasLeavesAsWords()) ownWordOrder = true;
  }

  /** Returns the keys of metadata, as queries spell them. */
  public Stream<String> metadataKeys() {
    return metadataKeys.stream().map(key -> Keys.META + key);
  }

  /** Tells whether the words of some tree are not its leaves in order. */
  public boolean hasOwnWordOrder() {
    return ownWordOrder;
  }

  /** Tells whether CoNLL-U had empty nodes, which are no part of the trees. */
  public boolean hasEmptyNodes() {
    return emptyNodes;
  }
}
