package sylva.treebanks.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Selection;
import sylva.logic.streams.Lazy;
import sylva.treebanks.store.Segment;

/**
 * A query whose first variables have nothing to do with the others. Its tuples are a cross product,
 * for which an automaton would need exponentially many states.
 */
final class CrossProduct {
  private final Worker worker;
  private final Selection first;
  private final Selection second;

  private CrossProduct(Worker worker, Selection first, Selection second) {
    this.worker = worker;
    this.first = first;
    this.second = second;
  }

  /**
   * Splits a conjunction in normal form, or returns null if no prefix of the variables stands
   * apart.
   */
  static @Nullable CrossProduct of(Worker worker, Formula normal, List<String> variables) {
    for (int cut = 1; cut < variables.size(); cut++) {
      List<String> before = variables.subList(0, cut);
      List<String> after = variables.subList(cut, variables.size());
      Map<Boolean, List<Formula>> isBefore =
          normal.operandsOf(Op.AND).stream()
              .collect(Collectors.partitioningBy(f -> before.containsAll(f.free())));
      List<Formula> rest = isBefore.getOrDefault(false, List.of());
      if (rest.stream().allMatch(f -> after.containsAll(f.free()))) {
        return new CrossProduct(
            worker,
            new Selection(Formula.junction(Op.AND, isBefore.getOrDefault(true, List.of())), before),
            new Selection(Formula.junction(Op.AND, rest), after));
      }
    }
    return null;
  }

  Counts counts() {
    Counts left = worker.selector(first).counts();
    Counts right = worker.selector(second).counts();
    BigInteger[] products = new BigInteger[worker.segment().trees()];
    Arrays.setAll(products, tree -> left.in(tree).multiply(right.in(tree)));
    return Counts.ofTuples(worker.segment(), products);
  }

  /**
   * Lists lazily, in lexicographic order, even if the worker turns to another segment meanwhile.
   */
  Iterator<int[]> list(int tree) {
    Segment segment = worker.segment();
    Iterator<int[]> once = worker.selector(second).list(tree);
    if (!once.hasNext()) return Collections.emptyIterator();
    return Lazy.flatMap(
        worker.selector(first).list(tree),
        start ->
            Lazy.map(
                once.hasNext() ? once : worker.on(segment, second).list(tree),
                end -> joined(start, end)));
  }

  private static int[] joined(int[] start, int[] end) {
    int[] tuple = Arrays.copyOf(start, start.length + end.length);
    System.arraycopy(end, 0, tuple, start.length, end.length);
    return tuple;
  }
}
