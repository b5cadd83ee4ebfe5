package sylva.treebanks.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BitsTest {
  @Property(tries = 300, seed = "1")
  void runsAreCountedAsOneByOne(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(400);
    int longest = 1 + random.nextInt(200);
    int sparseness = 1 + random.nextInt(100);
    long[] set = Bits.none(size);
    long[] lasts = Bits.none(size);
    int expected = 0;
    for (int start = 0, end; start < size; start = end) {
      end = Math.min(size, start + 1 + random.nextInt(longest));
      Bits.add(lasts, end - 1);
      for (int node = start; node < end; node++) {
        if (random.nextInt(sparseness) == 0) Bits.add(set, node);
      }
      if (Bits.next(set, start) >= 0) expected++;
    }
    assertThat(Bits.countRuns(set, lasts)).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "2")
  void packedNumbersComeBack(@ForAll long seed, @ForAll @IntRange(max = 31) int width) {
    int[] values =
        new Random(seed)
            .ints(Math.floorMod(seed, 150))
            .map(value -> value & (int) ((1L << width) - 1))
            .toArray();
    assertThat(PackedInts.of(values, values.length).toArray()).isEqualTo(values);
  }
}
