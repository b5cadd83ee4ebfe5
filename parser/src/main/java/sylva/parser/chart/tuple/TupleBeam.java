package sylva.parser.chart.tuple;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import sylva.parser.chart.Beam;

/**
 * Keeps, of each level of a chart over tuples, the best tuples with gaps. They cover different
 * words, so each one's merit is taken relative to that of its words alone. Not thread-safe.
 */
final class TupleBeam {
  private final Beam beam;

  /** For each state, the sum of the best merits of the single words before it. */
  private final double[] wordMerits;

  TupleBeam(Beam beam, int states) {
    this.beam = beam;
    wordMerits = new double[states];
  }

  /**
   * Takes the levels in order, from the one of single words on. A tuple stays too if one that stays
   * is made from it.
   */
  List<Tuple> kept(List<Tuple> level) {
    if (!level.isEmpty() && level.get(0).size == 1) {
      level.stream()
          .filter(tuple -> tuple.bounds.length == 2)
          .forEach(word -> wordMerits[word.bounds[1]] = merit(word));
      for (int state = 1; state < wordMerits.length; state++) {
        wordMerits[state] += wordMerits[state - 1];
      }
    }
    List<Tuple> gapped = level.stream().filter(Tuple::hasGap).toList();
    Set<Tuple> dropped = new HashSet<>();
    beam
        .droppedCells(
            gapped.stream().mapToDouble(tuple -> merit(tuple) - wordMerit(tuple)).toArray())
        .stream()
        .forEach(i -> dropped.add(gapped.get(i)));
    List<Tuple> kept =
        new ArrayList<>(level.stream().filter(tuple -> !dropped.contains(tuple)).toList());
    for (int i = 0; i < kept.size(); i++) {
      for (Tuple.Split split : kept.get(i).splits) {
        if (dropped.remove(split.left())) kept.add(split.left());
        if (dropped.remove(split.right())) kept.add(requireNonNull(split.right()));
      }
    }
    return kept;
  }

  private double merit(Tuple tuple) {
    int[] symbols = tuple.cell().symbols;
    return IntStream.range(0, symbols.length)
        .filter(i -> beam.isInner(symbols[i]))
        .mapToDouble(i -> beam.merit(symbols[i], tuple.weights[i]))
        .max()
        .orElse(0);
  }

  private double wordMerit(Tuple tuple) {
    double sum = 0;
    for (int i = 0; i < tuple.bounds.length; i += 2) {
      sum += wordMerits[tuple.bounds[i + 1]] - wordMerits[tuple.bounds[i]];
    }
    return sum;
  }
}
