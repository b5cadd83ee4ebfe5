package sylva.parser.chart.general;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.PrefixWeights;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;
import sylva.parser.semiring.Semirings;
import sylva.parser.weights.ExpectedCounts;
import sylva.parser.weights.ListedSums;
import sylva.parser.weights.Sums;

/**
 * Prefix weights for any grammar (Nederhof and Satta 2003). The sentences that start with some
 * words are those of an automaton that reads them and then loops on every terminal, so their weight
 * is the total of its chart. Each way to go on is an arc into that loop, and its share of the total
 * is that arc's expected count. Immutable.
 */
final class GeneralPrefixes implements PrefixWeights {
  private final Binarized grammar;
  private final double logTotal;

  GeneralPrefixes(Binarized grammar, double logTotal) {
    this.grammar = grammar;
    this.logTotal = logTotal;
  }

  @Override
  public double logTotal() {
    return logTotal;
  }

  @Override
  public List<Double> logShares(Binarized reader, Wsa sentence, int[] terminals, Budget budget) {
    return IntStream.range(1, sentence.states())
        .mapToObj(
            length ->
                new Continuations(reader, sentence, terminals, length).sums(budget).logTotal())
        .map(log -> Math.min(0, log - logTotal))
        .toList();
  }

  @Override
  public Map<Optional<String>, Double> logWeightsOfNext(
      Binarized reader, Wsa prefix, int[] terminals, Budget budget) {
    Continuations all = new Continuations(reader, prefix, terminals, prefix.states() - 1);
    ExpectedCounts counts = all.sums(budget).counts();
    Map<Optional<String>, Double> logs = new HashMap<>();
    counts.forEach(
        (op, times) -> {
          for (int arc : op.arcs()) {
            if (all.next.containsKey(arc)) {
              logs.merge(
                  all.next.get(arc),
                  Math.log(times) + counts.logTotal(),
                  Semirings.LOG_INSIDE::plus);
            }
          }
        });
    return logs;
  }

  /** The automaton of all the sentences that start with the first words of one. */
  private final class Continuations {
    /**
     * By arc into the loop, the word that it goes on with; and the state in which a sentence ends.
     */
    final Map<Integer, Optional<String>> next = new HashMap<>();

    private final List<Wsa.Arc> arcs = new ArrayList<>();
    private final IntArrayList leaves = new IntArrayList();
    private final Wsa automaton;

    Continuations(Binarized reader, Wsa sentence, int[] terminals, int length) {
      int[] own = grammar.sameLeaves(reader, terminals);
      for (int arc = 0; arc < own.length; arc++) {
        if (sentence.arcs().get(arc).to() <= length) add(sentence.arcs().get(arc), own[arc]);
      }
      List<@Nullable String> words =
          arcs.subList(0, length).stream().<@Nullable String>map(Wsa.Arc::word).toList();
      int loop = length + 1;
      for (int leaf = grammar.firstLeaf(); leaf < grammar.graph().vertices(); leaf++) {
        Wta.State terminal = grammar.leafState(leaf);
        if (terminal.kind() != Wta.Kind.WORD && terminal.kind() != Wta.Kind.SHAPE) continue;
        add(new Wsa.Arc(loop, loop, terminal.name(), 0), leaf);
        // The prefix may end within a terminal with spaces.
        List<String> parts = Multiwords.parts(terminal.name());
        for (int read = 0; read < parts.size() && read <= length; read++) {
          if (!parts.subList(0, read).equals(words.subList(length - read, length))) continue;
          next.put(arcs.size(), Optional.of(parts.get(read)));
          add(new Wsa.Arc(length - read, loop, terminal.name(), 0), leaf);
        }
      }
      automaton = new Wsa(0, arcs, Map.of(length, 0.0, loop, 0.0));
      for (int state : automaton.finals().keySet()) {
        if (automaton.name(state) == length) next.put(arcs.size() + state, Optional.empty());
      }
    }

    private void add(Wsa.Arc arc, int leaf) {
      arcs.add(arc);
      leaves.add(leaf);
    }

    Sums sums(Budget budget) {
      return new ListedSums(
          () ->
              GeneralParser.intersect(
                  grammar, automaton, leaves.toArray(), next::containsKey, budget),
          budget);
    }
  }
}
