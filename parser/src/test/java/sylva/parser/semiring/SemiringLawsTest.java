package sylva.parser.semiring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sylva.logic.testing.Samples;

class SemiringLawsTest {
  @Property(tries = 300, seed = "1")
  void everySemiringKeepsTheLaws(
      @ForAll("sums") List<Value> a, @ForAll("sums") List<Value> b, @ForAll("sums") List<Value> c) {
    for (Semiring<?> semiring :
        List.of(
            Semirings.BOOLEAN,
            Semirings.COUNTING,
            Semirings.VITERBI,
            Semirings.TROPICAL,
            Semirings.LOG_INSIDE)) {
      laws(semiring, List.of(a, b, c));
    }
  }

  enum Kind {
    ZERO,
    ONE,
    STEP,
    STAR
  }

  /** Names a value of any semiring. */
  record Value(Kind kind, double logWeight) {
    <T> T in(Semiring<T> s) {
      T step = s.lift(new Step(logWeight, null, false));
      return switch (kind) {
        case ZERO -> s.zero();
        case ONE -> s.one();
        case STEP -> step;
        case STAR -> s.star(step);
      };
    }
  }

  @Provide
  Arbitrary<List<Value>> sums() {
    return Samples.lists(
        Combinators.combine(Arbitraries.of(Kind.class), Samples.below(60).map(n -> n / 10.0 - 4.95))
            .as(Value::new),
        1,
        2);
  }

  private static <T> void laws(Semiring<T> s, List<List<Value>> sums) {
    List<T> values =
        sums.stream()
            .map(sum -> sum.stream().map(value -> value.in(s)).reduce(s::plus).orElseThrow())
            .toList();
    T a = values.get(0);
    T b = values.get(1);
    T c = values.get(2);
    BiConsumer<T, T> equal =
        (x, y) ->
            assertThat(s.distance(x, y))
                .as("%s and %s, from %s %s %s", x, y, a, b, c)
                .isLessThan(1e-9);
    equal.accept(s.plus(a, b), s.plus(b, a));
    equal.accept(s.plus(a, s.plus(b, c)), s.plus(s.plus(a, b), c));
    equal.accept(s.plus(a, s.zero()), a);
    equal.accept(s.times(a, b), s.times(b, a));
    equal.accept(s.times(a, s.times(b, c)), s.times(s.times(a, b), c));
    equal.accept(s.times(a, s.one()), a);
    equal.accept(s.times(a, s.zero()), s.zero());
    equal.accept(s.times(a, s.plus(b, c)), s.plus(s.times(a, b), s.times(a, c)));
    equal.accept(s.star(a), s.plus(s.one(), s.times(a, s.star(a))));
    assertThat(s.distance(s.zero(), s.one())).isPositive();
  }
}
