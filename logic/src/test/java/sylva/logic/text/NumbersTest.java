package sylva.logic.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Property(tries = 3000, seed = "16")
  void fractionsAreReadAsTheJdkReadsThem(
      @ForAll long bits,
      @ForAll @IntRange(max = 24) int places,
      @ForAll @IntRange(max = 30) int exponent) {
    long mixed = (bits * 0x9e3779b97f4a7c15L) >>> (1 + Math.floorMod(bits, 12));
    String text =
        BigDecimal.valueOf(mixed, places).toPlainString() + (exponent == 0 ? "" : "E-" + exponent);
    assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @Test
  void halfwayCasesGoToTheEvenNeighbour() {
    for (String text :
        List.of(
            "9007199254740993.0",
            "9007199254740995.0",
            "4503599627370497.5",
            "4503599627370496.5",
            "0.0",
            "1.")) {
      assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
    }
    for (String text : List.of("", ".", "1.2.3", "1.0f", "1.0e-", "0x1.0p1")) {
      assertThat(Numbers.parse(text)).isNaN();
    }
  }
}
