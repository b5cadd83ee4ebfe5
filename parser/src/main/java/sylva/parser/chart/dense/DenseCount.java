package sylva.parser.chart.dense;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.product.Condition;
import sylva.parser.semiring.Cardinality;

/**
 * Counts derivations exactly by dense passes. One tells whether a cycle makes them infinitely many,
 * and one how many digits the count has. If those are too many for a double, a pass for each of
 * some primes gives the count modulo it, and the Chinese remainder theorem the count.
 */
final class DenseCount {
  /** Below this a count is exact as a double, and so is every part of it. */
  private static final double EXACT = 0x1p52;

  private DenseCount() {}

  /**
   * Returns null where an arc or a rule stands for several derivations, or a pass cannot be made.
   */
  static @Nullable Cardinality of(
      DenseGrammar grammar, Trellis weighted, List<Condition.Span> spans, Budget budget) {
    if (weighted.isMerged || grammar.empties != null) return null;
    Trellis input = weighted.unweighted();
    CellPlan cycles = CellPlan.of(grammar, input, new Weighing.Cycles(), spans, budget);
    // Each cell of a derivation gains at most 1 for each update of its closure.
    if (cycles == null || 2L * input.length * cycles.size() >= Maxima.RANGE / 4) return null;
    if (Arrays.stream(cycles.ordinary.ofWord().units).anyMatch(gain -> gain > 0)) {
      Inside<int[]> gains = Inside.run(cycles, Maxima.UNITS, false, budget);
      if (gains == null) return null;
      if (atFinalStates(gains).anyMatch(top -> top[0] > 0)) return Cardinality.INFINITE;
    }
    CellPlan plan = CellPlan.of(grammar, input, new Weighing.Count(), spans, budget);
    InsideSums rough = InsideSums.of(plan, false, budget);
    if (plan == null || rough == null) return null;
    if (rough.logTotal() >= Math.log(EXACT)) {
      return byResidues(plan, (int) (rough.logTotal() / Math.log(2)) + 2, budget);
    }
    double count = 0;
    for (int state = 1; state <= input.length; state++) {
      if (plan.input.finals[state] == 0) {
        count += rough.arithmetic().unscaled(rough.top(state), state);
      }
    }
    return Cardinality.of(BigInteger.valueOf((long) count));
  }

  /** The count has fewer than so many bits. */
  private static @Nullable Cardinality byResidues(CellPlan plan, int bits, Budget budget) {
    BigInteger count = BigInteger.ZERO;
    BigInteger modulus = BigInteger.ONE;
    for (int prime = Residues.bound(plan.input.length); modulus.bitLength() <= bits; prime--) {
      if (!isPrime(prime)) continue;
      Inside<double[]> pass = Inside.run(plan, new Residues(prime), false, budget);
      if (pass == null) return null;
      BigInteger next = BigInteger.valueOf(prime);
      BigInteger residue =
          BigInteger.valueOf(atFinalStates(pass).mapToLong(top -> (long) top[0]).sum());
      count =
          count.add(
              modulus.multiply(
                  residue.subtract(count).multiply(modulus.modInverse(next)).mod(next)));
      modulus = modulus.multiply(next);
    }
    return Cardinality.of(count);
  }

  private static boolean isPrime(int number) {
    for (int divisor = 2; divisor * divisor <= number; divisor++) {
      if (number % divisor == 0) return false;
    }
    return true;
  }

  private static <A> Stream<A> atFinalStates(Inside<A> pass) {
    return IntStream.range(0, pass.tops.size())
        .filter(state -> pass.plan.input.finals[state] == 0)
        .boxed()
        .flatMap(state -> Stream.ofNullable(pass.tops.get(state)));
  }
}
