package sylva.parser.formalism.cfg;

import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.parser.chart.cky.CkyChart;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.weights.Reals;

/**
 * The weighted left-corner relation of a grammar. A child is a corner of a parent if it can make
 * the parent's first word: as a rule's first child, or as its second after an empty first.
 *
 * <p>A corner's weight sums, over those rules, the rule's weight times all else in it: the total of
 * what follows the child, or the weight with which what precedes it is empty. Immutable.
 */
final class LeftCorners {
  private final IntArrayList children = new IntArrayList();
  private final IntArrayList parents = new IntArrayList();
  private final LongIntHashMap numbers = new LongIntHashMap();

  /** The corners' numbers, grouped by child. */
  final Groups byChild;

  /** Each corner's weight, in the slot of its number. */
  final Reals weights;

  /** {@code totals} are the grammar's inside weights. */
  LeftCorners(ParseTables tables, Reals totals, Budget budget) {
    StoredGraph graph = tables.grammar().graph();
    Edges rules = graph.edges();
    CkyChart emptySentence = new CkyChart(tables, Wsa.of(List.of()), budget);

    // Products are formed within one table of slots, so their factors are copied in after the
    // corners, of which each rule has at most two.
    int firstTotal = 2 * rules.size();
    int firstEmpty = firstTotal + graph.vertices();
    weights = new Reals(graph.ops());
    weights.reserve(firstEmpty + emptySentence.vertices());
    weights.copy(totals, graph.vertices(), firstTotal);
    weights.copy(Reals.inside(emptySentence, budget), emptySentence.vertices(), firstEmpty);

    for (int rule = 0; rule < rules.size(); rule++) {
      int left = rules.left(rule);
      int right = rules.right(rule);
      if (left >= 0) {
        weights.add(
            number(left, rules.head(rule)),
            rules.op(rule),
            right < 0 ? -1 : firstTotal + right,
            -1);
      }
      int emptyLeft = right < 0 ? -1 : emptySentence.item(left, 0, 0);
      if (emptyLeft >= 0) {
        weights.add(number(right, rules.head(rule)), rules.op(rule), firstEmpty + emptyLeft, -1);
      }
    }
    byChild = new Groups(graph.vertices(), size(), children::get);
  }

  private int number(int child, int parent) {
    int number = numbers.getIfAbsentPut(Ints.pair(child, parent), size());
    if (number == size()) {
      children.add(child);
      parents.add(parent);
    }
    return number;
  }

  int size() {
    return children.size();
  }

  int child(int corner) {
    return children.get(corner);
  }

  int parent(int corner) {
    return parents.get(corner);
  }
}
