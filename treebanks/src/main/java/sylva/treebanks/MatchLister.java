package sylva.treebanks;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import sylva.logic.core.Budget;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Names;
import sylva.logic.streams.Lazy;
import sylva.treebanks.search.Counts;
import sylva.treebanks.search.Worker;
import sylva.treebanks.store.Segment;

/** Turns the counts of a pass into matches, as they are asked for. */
final class MatchLister {
  /** It is also the lock for listing. */
  private final Worker worker;

  private final Budget budget;

  MatchLister(boolean onlyAutomata, Budget budget) {
    this.budget = budget;
    worker = new Worker(onlyAutomata, budget);
  }

  Iterator<Match> matches(Hits hits, int tree) {
    Sentence sentence = new Sentence(hits.segment(), tree);
    return Lazy.flatMap(
        IntStream.range(0, hits.byCase().size())
            .filter(i -> hits.byCase().get(i).in(tree).signum() > 0)
            .iterator(),
        i -> matches(hits.query().cases().get(i), hits.byCase().get(i), sentence));
  }

  Iterator<Match> matches(Dialect.Case each, Counts counts, Sentence sentence) {
    Segment segment = counts.segment();
    boolean named = hasNames(each);
    Iterator<int[]> tuples;
    synchronized (worker) {
      tuples = counts.list(segment.treeOf(sentence.root()), () -> worker.on(segment, each.query()));
    }
    return Lazy.of(
        () -> {
          synchronized (worker) {
            budget.check();
            return tuples.hasNext() ? match(each, named, sentence, tuples.next()) : null;
          }
        });
  }

  /**
   * Returns the match of each rank among those of one case in a tree, without listing the ones
   * before it. Not thread-safe.
   */
  Function<BigInteger, Match> picker(Dialect.Case each, Segment segment, int tree) {
    Sentence sentence = new Sentence(segment, tree);
    boolean named = hasNames(each);
    Function<BigInteger, int[]> tuples = worker.on(segment, each.query()).picker(tree);
    return rank -> match(each, named, sentence, tuples.apply(rank));
  }

  private static boolean hasNames(Dialect.Case each) {
    return each.query().variables().stream()
        .anyMatch(variable -> !each.query().patternsWithNames(variable).isEmpty());
  }

  private Match match(Dialect.Case each, boolean named, Sentence sentence, int[] tuple) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (int i = 0; i < tuple.length; i++) {
      nodes.put(each.names().get(i), new Node(sentence, tuple[i]));
    }
    if (named) {
      worker
          .on(sentence.segment(), each.query())
          .namedNodes(tuple)
          .forEach(
              (name, node) ->
                  nodes.put(Names.fresh(name, nodes.keySet()), new Node(sentence, node)));
    }
    return new Match(sentence, nodes, each.query().dialect().edges());
  }
}
