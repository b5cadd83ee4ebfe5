package sylva.parser.semiring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import sylva.logic.testing.Randoms;

class SemiringLawsTest {
  @Property(tries = 300, seed = "1")
  void everySemiringKeepsTheLaws(@ForAll long seed) {
    for (Semiring<?> semiring :
        List.of(
            Semirings.BOOLEAN,
            Semirings.COUNTING,
            Semirings.VITERBI,
            Semirings.TROPICAL,
            Semirings.LOG_INSIDE)) {
      laws(semiring, new Randoms(seed));
    }
  }

  private static <T> T value(Semiring<T> s, Randoms random) {
    return switch (random.below(7)) {
      case 0 -> s.zero();
      case 1 -> s.one();
      case 2 -> s.plus(value(s, random), value(s, random));
      case 3 -> s.star(value(s, random));
      default -> s.lift(new Step(random.below(60) / 10.0 - 4.95, null, false));
    };
  }

  private static <T> void laws(Semiring<T> s, Randoms random) {
    T a = value(s, random);
    T b = value(s, random);
    T c = value(s, random);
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
