package sylva.treebanks.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;

/** Where in a segment a query matches: its nodes, or for tuples just how many each tree has. */
public final class Counts {
  private final Segment segment;
  private final long @Nullable [] nodes;
  private final BigInteger @Nullable [] tuples;

  private Counts(Segment segment, long @Nullable [] nodes, BigInteger @Nullable [] tuples) {
    this.segment = segment;
    this.nodes = nodes;
    this.tuples = tuples;
  }

  static Counts ofNodes(Segment segment, long[] nodes) {
    return new Counts(segment, nodes, null);
  }

  static Counts ofTuples(Segment segment, BigInteger[] tuples) {
    return new Counts(segment, null, tuples);
  }

  public Segment segment() {
    return segment;
  }

  public BigInteger total() {
    return nodes != null
        ? BigInteger.valueOf(Bits.count(nodes))
        : Arrays.stream(requireNonNull(tuples)).reduce(BigInteger.ZERO, BigInteger::add);
  }

  public BigInteger in(int tree) {
    return tuples != null ? tuples[tree] : BigInteger.valueOf(nodesIn(tree).size());
  }

  /** Returns how many trees have a match. */
  public int treeCount() {
    return nodes != null ? segment.treesWith(nodes) : trees().cardinality();
  }

  /** Returns the trees that have a match. */
  public BitSet trees() {
    BitSet trees = new BitSet(segment.trees());
    if (nodes == null) {
      for (int tree = 0; tree < segment.trees(); tree++) {
        trees.set(tree, requireNonNull(tuples)[tree].signum() > 0);
      }
      return trees;
    }
    int tree = 0;
    for (int node = Bits.next(nodes, 0); node >= 0; node = Bits.next(nodes, segment.root(++tree))) {
      while (segment.root(tree + 1) <= node) tree++;
      trees.set(tree);
    }
    return trees;
  }

  /** Lists a tree's matches. Tuples were only counted, so they come from the given selector. */
  public Iterator<int[]> list(int tree, Supplier<Selector> selector) {
    return nodes != null ? nodesIn(tree).iterator() : selector.get().list(tree);
  }

  List<int[]> nodesIn(int tree) {
    long[] set = requireNonNull(nodes);
    List<int[]> found = new ArrayList<>();
    for (int node = segment.root(tree); node < segment.root(tree + 1); node++) {
      if (Bits.has(set, node)) found.add(new int[] {node});
    }
    return found;
  }
}
