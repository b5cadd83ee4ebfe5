package sylva.treebanks.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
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

  /** The formula has a {@link #cut}. */
  CrossProduct(Worker worker, Formula normal, List<String> variables) {
    this.worker = worker;
    int cut = cut(normal, variables);
    List<String> before = variables.subList(0, cut);
    List<Formula> conjuncts = normal.operandsOf(Op.AND);
    first =
        new Selection(
            Formula.junction(
                Op.AND, conjuncts.stream().filter(f -> before.containsAll(f.free())).toList()),
            before);
    second =
        new Selection(
            Formula.junction(
                Op.AND, conjuncts.stream().filter(f -> !before.containsAll(f.free())).toList()),
            variables.subList(cut, variables.size()));
  }

  /**
   * Returns how many of the first variables share no conjunct with the others; 0 if none stand
   * apart so.
   */
  static int cut(Formula normal, List<String> variables) {
    for (int cut = 1; cut < variables.size(); cut++) {
      List<String> before = variables.subList(0, cut);
      List<String> after = variables.subList(cut, variables.size());
      if (normal.operandsOf(Op.AND).stream()
          .allMatch(f -> before.containsAll(f.free()) || after.containsAll(f.free()))) {
        return cut;
      }
    }
    return 0;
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

  /** A rank is a number whose two digits are the ranks in the two sides. */
  Function<BigInteger, int[]> picker(int tree) {
    BigInteger base = worker.selector(second).counts().in(tree);
    Function<BigInteger, int[]> starts = worker.selector(first).picker(tree);
    Function<BigInteger, int[]> ends = worker.selector(second).picker(tree);
    return rank -> joined(starts.apply(rank.divide(base)), ends.apply(rank.mod(base)));
  }

  private static int[] joined(int[] start, int[] end) {
    int[] tuple = Arrays.copyOf(start, start.length + end.length);
    System.arraycopy(end, 0, tuple, start.length, end.length);
    return tuple;
  }
}
