package sylva.automata.alphabet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Labels;

/**
 * The atomic tests of some formulas, and the letters met so far. A letter is the set of tests that
 * a node passes. Not thread-safe.
 */
public final class Alphabet {
  private final Numbering<LabelTest> tests = new Numbering<>();
  private final Numbering<BitSet> letters = new Numbering<>();
  private final Map<String, List<Integer>> byKey = new LinkedHashMap<>();

  /** Numbers the tests so that those of one key, and within it of one category, are adjacent. */
  public Alphabet(Collection<LabelTest> all) {
    Map<String, Map<Object, List<LabelTest>>> groups = new LinkedHashMap<>();
    for (LabelTest test : new LinkedHashSet<>(all)) {
      groups
          .computeIfAbsent(test.key(), key -> new LinkedHashMap<>())
          .computeIfAbsent(family(test), key -> new ArrayList<>())
          .add(test);
    }
    groups.forEach(
        (key, families) ->
            byKey.put(
                key, families.values().stream().flatMap(List::stream).map(tests::add).toList()));
  }

  /** Tests of one key and different families exclude each other. Regexes are in no family. */
  static Object family(LabelTest test) {
    if (test.kind() == LabelTest.Kind.REGEX) return LabelTest.Kind.REGEX;
    return test.key().equals(LabelTest.LABEL) ? Labels.category(test.text()) : test.text();
  }

  public List<LabelTest> tests() {
    return tests.values();
  }

  public int number(LabelTest test) {
    return tests.find(test);
  }

  /** Returns the keys that are tested. */
  public Set<String> keys() {
    return byKey.keySet();
  }

  /** Returns the numbers of one key's tests, in rising order. */
  public List<Integer> testsOf(String key) {
    return byKey.getOrDefault(key, List.of());
  }

  /** Returns the tests of a key that a value passes. */
  public BitSet passed(String key, String value, boolean leaf, Budget budget) {
    BitSet passed = new BitSet();
    for (int test : testsOf(key)) {
      if (tests.get(test).accepts(value, leaf, budget)) passed.set(test);
    }
    return passed;
  }

  /** Returns the letter of a set of tests, which must not change afterwards. */
  public int letter(BitSet passed) {
    return letters.add(passed);
  }

  /** Returns the letter of a tree's root. */
  public int letter(Tree node, Budget budget) {
    BitSet passed = passed(LabelTest.LABEL, node.label(), node.isLeaf(), budget);
    node.attributes().forEach((key, value) -> passed.or(passed(key, value, node.isLeaf(), budget)));
    return letter(passed);
  }

  /** Returns the letter of a node that passes the tests of both. */
  public int union(int letter, int other) {
    BitSet passed = (BitSet) letters.get(letter).clone();
    passed.or(letters.get(other));
    return letter(passed);
  }

  public boolean passes(int letter, int test) {
    return letters.get(letter).get(test);
  }

  /** Returns a cheap condition that the tests of one key always meet: at most one family passes. */
  public int exclusions(String key, Bdd bdd) {
    List<Integer> numbers = testsOf(key);
    int nonePassed = Bdd.TRUE;
    int atMostOne = Bdd.TRUE;
    int noneInLaterFamilies = Bdd.TRUE;
    Object family = null;
    for (int i = numbers.size() - 1; i >= 0; i--) {
      LabelTest test = tests.get(numbers.get(i));
      if (test.kind() == LabelTest.Kind.REGEX) continue;
      if (!family(test).equals(family)) noneInLaterFamilies = nonePassed;
      family = family(test);
      atMostOne = bdd.node(numbers.get(i), atMostOne, noneInLaterFamilies);
      nonePassed = bdd.node(numbers.get(i), nonePassed, Bdd.FALSE);
    }
    return atMostOne;
  }
}
