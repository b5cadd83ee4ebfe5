package sylva.logic.collections;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * The strongly connected components of a directed graph (Tarjan 1972, without recursion), numbered
 * so that an arc never leads to a higher number. Linear time.
 */
public final class Components {
  private final int[] component;
  private final BitSet cyclic = new BitSet();
  private final Groups members;
  private int count;

  /** The graph has an arc for each index below {@code arcs} whose source is not negative. */
  public Components(int vertices, int arcs, IntUnaryOperator source, IntUnaryOperator target) {
    Groups out = new Groups(vertices, arcs, source);
    component = new int[vertices];
    Arrays.fill(component, -1);
    int[] order = new int[vertices];
    int[] low = new int[vertices];
    int[] cursor = new int[vertices];
    int[] path = new int[vertices];
    int[] open = new int[vertices];
    int visited = 0;
    int opened = 0;
    for (int start = 0; start < vertices; start++) {
      int depth = order[start] == 0 ? 0 : -1;
      path[0] = start;
      while (depth >= 0) {
        int v = path[depth];
        if (order[v] == 0) {
          order[v] = ++visited;
          low[v] = visited;
          cursor[v] = out.from(v);
          open[opened++] = v;
        }
        if (cursor[v] < out.to(v)) {
          int w = target.applyAsInt(out.member(cursor[v]++));
          if (order[w] == 0) {
            path[++depth] = w;
          } else if (component[w] < 0) {
            low[v] = Math.min(low[v], order[w]);
          }
          continue;
        }
        if (low[v] == order[v]) {
          do {
            component[open[--opened]] = count;
          } while (open[opened] != v);
          count++;
        }
        if (--depth >= 0) low[path[depth]] = Math.min(low[path[depth]], low[v]);
      }
    }
    for (int i = 0; i < out.size(); i++) {
      int from = component[source.applyAsInt(out.member(i))];
      if (from == component[target.applyAsInt(out.member(i))]) cyclic.set(from);
    }
    members = new Groups(count, vertices, v -> component[v]);
  }

  public int count() {
    return count;
  }

  /** Returns the component of a vertex. */
  public int of(int vertex) {
    return component[vertex];
  }

  /** Tells whether the component has an arc within itself. */
  public boolean isCyclic(int number) {
    return cyclic.get(number);
  }

  public int[] members(int number) {
    return members.members(number);
  }
}
