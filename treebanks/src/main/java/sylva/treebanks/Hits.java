package sylva.treebanks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Selection;
import sylva.treebanks.search.Counts;
import sylva.treebanks.search.Worker;
import sylva.treebanks.store.Segment;

/** Where in a segment a query matches, over all of its {@link Selection#cases}. */
record Hits(Selection query, List<Counts> byCase) {
  static Hits of(Worker worker, Segment segment, Selection query) {
    List<Counts> counts = new ArrayList<>();
    for (Dialect.Case each : query.cases()) counts.add(worker.on(segment, each.query()).counts());
    return new Hits(query, counts);
  }

  Segment segment() {
    return byCase.get(0).segment();
  }

  BigInteger total() {
    return sum(Counts::total);
  }

  BigInteger in(int tree) {
    return sum(counts -> counts.in(tree));
  }

  private BigInteger sum(Function<Counts, BigInteger> part) {
    BigInteger sum = BigInteger.ZERO;
    for (Counts counts : byCase) sum = sum.add(part.apply(counts));
    return sum;
  }

  int treeCount() {
    return byCase.size() == 1 ? byCase.get(0).treeCount() : trees().cardinality();
  }

  /** Returns the trees that have a match. */
  BitSet trees() {
    BitSet trees = new BitSet();
    for (Counts counts : byCase) trees.or(counts.trees());
    return trees;
  }
}
