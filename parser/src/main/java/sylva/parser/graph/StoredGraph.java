package sylva.parser.graph;

import java.util.BitSet;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import sylva.logic.collections.Groups;

/** A hypergraph of one block, with its edges kept. */
public class StoredGraph implements Hypergraph {
  private final int vertices;
  private final int root;
  private final EdgeOps ops;
  private final Edges edges;
  private final Groups byHead;

  /** Keeps those of the edges whose tails have derivations. */
  public StoredGraph(int vertices, int root, EdgeOps ops, Edges all) {
    this.vertices = vertices;
    this.root = root;
    this.ops = ops;
    edges = new Edges(all.size());
    BitSet productive = productive(vertices, all);
    for (int e = 0; e < all.size(); e++) {
      if ((all.left(e) < 0 || productive.get(all.left(e)))
          && (all.right(e) < 0 || productive.get(all.right(e)))) {
        edges.add(all, e);
      }
    }
    byHead = new Groups(vertices, edges.size(), edges::head);
  }

  /** Returns the vertices that have a derivation, in linear time. */
  public static BitSet productive(int vertices, Edges edges) {
    Groups byTail = new Groups(vertices, 2 * edges.size(), edges::tail);
    int[] missing = new int[edges.size()];
    IntArrayStack ready = new IntArrayStack();
    for (int e = 0; e < edges.size(); e++) {
      missing[e] = (edges.left(e) < 0 ? 0 : 1) + (edges.right(e) < 0 ? 0 : 1);
      if (missing[e] == 0) ready.push(edges.head(e));
    }
    BitSet productive = new BitSet();
    while (!ready.isEmpty()) {
      int vertex = ready.pop();
      if (productive.get(vertex)) continue;
      productive.set(vertex);
      for (int i = byTail.from(vertex); i < byTail.to(vertex); i++) {
        if (--missing[byTail.member(i) >> 1] == 0) ready.push(edges.head(byTail.member(i) >> 1));
      }
    }
    return productive;
  }

  /** Returns all the edges. The buffer must not be changed. */
  public Edges edges() {
    return edges;
  }

  @Override
  public final void edges(int block, Edges out) {
    for (int e = 0; e < edges.size(); e++) out.add(edges, e);
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    for (int i = byHead.from(vertex); i < byHead.to(vertex); i++) out.add(edges, byHead.member(i));
  }

  @Override
  public int root() {
    return root;
  }

  @Override
  public int blocks() {
    return 1;
  }

  @Override
  public int start(int block) {
    return block == 0 ? 0 : vertices;
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }
}
