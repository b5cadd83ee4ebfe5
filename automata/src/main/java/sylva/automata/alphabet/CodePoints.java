package sylva.automata.alphabet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.formula.Regexes;

/**
 * Sets of code points, as rising pairs of first and past-the-last. What a character class holds is
 * found by asking {@link Pattern}, so it is always what search means by it.
 */
final class CodePoints {
  /** All that a label can hold: no line break, and no half of a surrogate pair. */
  static final Ints ALL =
      new Ints(
          0,
          '\n',
          '\n' + 1,
          '\r',
          '\r' + 1,
          0x85,
          0x86,
          0x2028,
          0x202a,
          0xd800,
          0xe000,
          Character.MAX_CODE_POINT + 1);

  private static final Map<String, Ints> KNOWN = new ConcurrentHashMap<>();
  private static final int MAX_KNOWN = 4096;

  private CodePoints() {}

  static Ints single(int point) {
    return new Ints(point, point + 1);
  }

  /** Returns what a regex of one character matches. */
  static Ints matching(String atom, int flags, Budget budget) {
    Ints known = KNOWN.get(flags + atom);
    if (known != null) return known;
    IntArrayList bounds = new IntArrayList();
    Matcher run =
        Pattern.compile(atom + "+", flags).matcher(Regexes.watched(Everything.TEXT, budget));
    while (run.find()) {
      bounds.with(
          Everything.TEXT.codePointAt(run.start()), Everything.TEXT.codePointBefore(run.end()) + 1);
    }
    Ints set = new Ints(bounds.toArray());
    if (KNOWN.size() > MAX_KNOWN) KNOWN.clear();
    KNOWN.put(flags + atom, set);
    return set;
  }

  static boolean contains(Ints set, int point) {
    int at = Arrays.binarySearch(set.values(), point);
    return at >= 0 ? at % 2 == 0 : ~at % 2 == 1;
  }

  /**
   * Returns one code point for each class that no set splits, the plainest of each, plainest first.
   */
  static int[] representatives(Collection<Ints> sets, Budget budget) {
    TreeSet<Integer> candidates = new TreeSet<>(Comparator.comparingInt(CodePoints::oddness));
    for (int point = 0; point < 0x100; point++) candidates.add(point);
    for (int bound : ALL.values()) candidates.add(firstNormal(bound));
    for (Ints set : sets) {
      budget.check();
      for (int bound : set.values()) candidates.add(firstNormal(bound));
    }
    Map<BitSet, Integer> classes = new LinkedHashMap<>();
    for (int point : candidates) {
      if (!contains(ALL, point)) continue;
      budget.check();
      BitSet membership = new BitSet();
      int i = 0;
      for (Ints set : sets) membership.set(i++, contains(set, point));
      classes.putIfAbsent(membership, point);
    }
    return classes.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Passes over code points that NFC always replaces, such as the Kelvin sign. */
  private static int firstNormal(int from) {
    int point = from;
    while (contains(ALL, point)
        && !Normalizer.isNormalized(Character.toString(point), Normalizer.Form.NFC)) {
      point++;
    }
    return point;
  }

  private static int oddness(int point) {
    int rank = 6;
    if (point >= 'a' && point <= 'z') {
      rank = 0;
    } else if (point >= 'A' && point <= 'Z') {
      rank = 1;
    } else if (point >= '0' && point <= '9') {
      rank = 2;
    } else if (point > ' ' && point < 0x7f && point != '(' && point != ')') {
      rank = 3;
    } else if (Character.isLetterOrDigit(point)) {
      rank = 4;
    } else if (!Character.isISOControl(point)
        && Character.getType(point) != Character.NON_SPACING_MARK) {
      rank = 5;
    }
    return rank << 21 | point;
  }

  /** Built on first use. */
  private static final class Everything {
    static final String TEXT =
        new String(
            IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(point -> point < 0xd800 || point > 0xdfff)
                .toArray(),
            0,
            Character.MAX_CODE_POINT + 1 - 0x800);
  }
}
