package sylva.treebanks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Selection;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.SegmentBuilder;

/** Finds a page or a sample of matches by their ranks in the counts, and lists no others. */
final class ByRank {
  private final MatchLister lister;
  private final Budget budget;

  ByRank(MatchLister lister, Budget budget) {
    this.lister = lister;
    this.budget = budget;
  }

  /**
   * Passes over segments and trees by their counts, so that a late page costs what the first does.
   */
  Page page(Stream<Hits> parts, BigInteger skip, int size) {
    List<Match> matches = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    long trees = 0;
    for (Iterator<Hits> all = parts.iterator(); all.hasNext(); ) {
      Hits hits = all.next();
      BigInteger before = total;
      total = total.add(hits.total());
      trees += hits.trees().cardinality();
      if (matches.size() < size && total.compareTo(skip) > 0) {
        fill(matches, size, hits, skip.subtract(before));
      }
    }
    return new Page(total, trees, List.copyOf(matches));
  }

  private void fill(List<Match> matches, int size, Hits hits, BigInteger skip) {
    BigInteger left = skip;
    BitSet trees = hits.trees();
    for (int tree = trees.nextSetBit(0);
        tree >= 0 && matches.size() < size;
        tree = trees.nextSetBit(tree + 1)) {
      Sentence sentence = new Sentence(hits.segment(), tree);
      for (int i = 0; i < hits.byCase().size(); i++) {
        Dialect.Case each = hits.query().cases().get(i);
        BigInteger count = hits.byCase().get(i).in(tree);
        if (left.signum() <= 0 && count.signum() > 0) {
          Iterator<Match> all = lister.matches(each, hits.byCase().get(i), sentence);
          while (matches.size() < size && all.hasNext()) matches.add(all.next());
        } else if (left.signum() > 0 && left.compareTo(count) < 0) {
          Function<BigInteger, Match> picker = lister.picker(each, hits.segment(), tree);
          for (BigInteger rank = left;
              rank.compareTo(count) < 0 && matches.size() < size;
              rank = rank.add(BigInteger.ONE)) {
            matches.add(picker.apply(rank));
          }
        }
        left = left.subtract(count);
      }
    }
  }

  /**
   * A match that is not worked out yet: a copy of its tree, its case of the query, and its rank
   * among that case's.
   */
  private record Pick(Segment tree, int caseIndex, BigInteger rank) {}

  /** Draws ranks from the counts, and only at the end finds the matches that have them. */
  List<Match> sample(Stream<Hits> parts, Selection query, int size, long seed) {
    Reservoir<Pick> reservoir = new Reservoir<>(size, seed);
    parts.forEachOrdered(
        hits -> hits.trees().stream().forEach(tree -> draw(hits, tree, reservoir)));
    List<Match> matches = new ArrayList<>();
    List<Pick> picks = reservoir.items();
    for (int i = 0; i < picks.size(); ) {
      Pick first = picks.get(i);
      Dialect.Case each = query.cases().get(first.caseIndex());
      Function<BigInteger, Match> picker = lister.picker(each, first.tree(), 0);
      for (;
          i < picks.size()
              && picks.get(i).tree().equals(first.tree())
              && picks.get(i).caseIndex() == first.caseIndex();
          i++) {
        matches.add(picker.apply(picks.get(i).rank()));
      }
    }
    return List.copyOf(matches);
  }

  private void draw(Hits hits, int tree, Reservoir<Pick> reservoir) {
    Segment copy = null;
    for (int i = 0; i < hits.byCase().size(); i++) {
      BigInteger count = hits.byCase().get(i).in(tree);
      for (BigInteger next = BigInteger.ZERO;
          !reservoir.passes(count.subtract(next));
          next = next.add(BigInteger.ONE)) {
        budget.check();
        if (copy == null) copy = SegmentBuilder.copy(hits.segment(), tree);
        next = next.add(reservoir.gap());
        reservoir.take(new Pick(copy, i, next));
      }
    }
  }
}
