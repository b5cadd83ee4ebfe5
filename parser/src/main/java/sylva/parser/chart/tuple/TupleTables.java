package sylva.parser.chart.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import sylva.parser.algebra.TreeOp;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.graph.Yield;

/**
 * The rules of an LCFRS or a tree-adjoining grammar, by the way in which they join pieces.
 * Immutable.
 */
public final class TupleTables {
  /** The rules that have one yield, other than the unary ones that change nothing. */
  static final class Form {
    final int number;
    final Yield pieces;
    final boolean unary;
    final ParseTables.Rules byLeft;
    final ParseTables.Rules byParent;

    /** For each child, the indices of its bounds that it shares with the other, in order. */
    final int[][] shared;

    private Form(int number, Yield pieces, Edges edges, EdgeOps ops) {
      this.number = number;
      this.pieces = pieces;
      unary = edges.right(0) < 0;
      IntToDoubleFunction weight = e -> ops.logWeights()[edges.op(e)];
      byLeft =
          new ParseTables.Rules(
              1 + IntStream.range(0, edges.size()).map(edges::left).max().orElseThrow(),
              edges,
              edges::left,
              weight);
      byParent =
          new ParseTables.Rules(
              1 + IntStream.range(0, edges.size()).map(edges::head).max().orElseThrow(),
              edges,
              edges::head,
              weight);
      List<IntArrayList> bounds = List.of(new IntArrayList(), new IntArrayList());
      int[] used = new int[2];
      for (int at = 0; at < pieces.length(); at++) {
        int child = pieces.part(at);
        if (child == Yield.GAP) continue;
        if (at > 0 && pieces.part(at - 1) == 1 - child) {
          bounds.get(child).add(used[child]);
          bounds.get(1 - child).add(used[1 - child] - 1);
        }
        used[child] += 2;
      }
      shared = new int[][] {bounds.get(0).toArray(), bounds.get(1).toArray()};
    }
  }

  /** For the unary rules that change nothing, and the leaves. */
  final ParseTables plain;

  final List<Form> forms = new ArrayList<>();

  /**
   * By symbol, its roles: twice the number of a form that it is a child in, plus 1 if it is the
   * second.
   */
  final int[][] roles;

  /** The leaves that are feet. */
  final int[] holes;

  /**
   * Whether a rule can cover no more words than one of its children, in other pieces. Only then can
   * a gap be empty.
   */
  final boolean hasEmptyParts;

  public TupleTables(ParseTables plain) {
    this.plain = plain;
    StoredGraph graph = plain.grammar.graph();
    Edges edges = graph.edges();
    Map<Yield, Edges> byYield = new LinkedHashMap<>();
    IntArrayList feet = new IntArrayList();
    for (int e = 0; e < edges.size(); e++) {
      EdgeOp op = graph.ops().get(edges.op(e));
      if (op.tree() instanceof TreeOp.Hole) feet.add(edges.head(e));
      if (!plain.keepsSpan(e)) {
        byYield
            .computeIfAbsent(
                op.pieces() != null ? op.pieces() : Yield.concatenation(2), key -> new Edges())
            .add(edges, e);
      }
    }
    holes = feet.toArray();
    IntObjectHashMap<IntHashSet> found = new IntObjectHashMap<>();
    byYield.forEach(
        (pieces, rules) -> {
          for (int slot = 0; slot < 2 * rules.size(); slot++) {
            if (rules.tail(slot) >= 0) {
              found
                  .getIfAbsentPut(rules.tail(slot), IntHashSet::new)
                  .add(2 * forms.size() + slot % 2);
            }
          }
          forms.add(new Form(forms.size(), pieces, rules, graph.ops()));
        });
    int[] none = {};
    roles = new int[plain.symbols][];
    Arrays.setAll(roles, symbol -> found.containsKey(symbol) ? found.get(symbol).toArray() : none);
    hasEmptyParts =
        holes.length > 0
            || plain.empty >= 0
            || byYield.keySet().stream().anyMatch(Yield::closesGap);
  }
}
