package sylva.automata.alphabet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.automata.bdd.Bdd;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.unicode.Unicode;

/** Exactly the letters that some node can have, and the plainest node for each. */
public final class PossibleLetters {
  /** A set of tests as a diagram, and a value that passes just those; null is no attribute. */
  private record Example(int cube, @Nullable String value) {}

  private record Slot(String key, boolean leaf) {}

  private final Bdd bdd;
  private final Set<String> keys = new LinkedHashSet<>(List.of(LabelTest.LABEL));
  private final Map<Slot, List<Example>> examples = new HashMap<>();
  private final int ofLeaves;
  private final int ofInnerNodes;

  public PossibleLetters(Alphabet alphabet, Bdd bdd) {
    this.bdd = bdd;
    keys.addAll(alphabet.keys());
    for (String key : keys) {
      List<Example> inner = find(alphabet, key, false);
      examples.put(new Slot(key, false), inner);
      examples.put(
          new Slot(key, true), key.equals(LabelTest.LABEL) ? find(alphabet, key, true) : inner);
    }
    ofLeaves = keys.stream().mapToInt(key -> any(key, true)).reduce(Bdd.TRUE, bdd::and);
    ofInnerNodes = keys.stream().mapToInt(key -> any(key, false)).reduce(Bdd.TRUE, bdd::and);
  }

  private List<Example> find(Alphabet alphabet, String key, boolean leaf) {
    List<Example> found = new ArrayList<>();
    List<Integer> tests = alphabet.testsOf(key);
    if (!key.equals(LabelTest.LABEL)) found.add(new Example(cube(tests, new BitSet()), null));
    try {
      Examples.of(alphabet, key, leaf, bdd.budget())
          .forEach((passed, value) -> found.add(new Example(cube(tests, passed), value)));
    } catch (BudgetException e) {
      throw e.blaming(
          "the tests "
              + Formula.junction(
                      Formula.Op.OR,
                      tests.stream().map(alphabet.tests()::get).map(Formula::passes).toList())
                  .brief());
    }
    return found;
  }

  private int cube(List<Integer> tests, BitSet passed) {
    bdd.charge(tests.size());
    int cube = Bdd.TRUE;
    for (int i = tests.size() - 1; i >= 0; i--) {
      int test = tests.get(i);
      cube = passed.get(test) ? bdd.node(test, Bdd.FALSE, cube) : bdd.node(test, cube, Bdd.FALSE);
    }
    return cube;
  }

  private int any(String key, boolean leaf) {
    return examples(key, leaf).stream().mapToInt(Example::cube).reduce(Bdd.FALSE, bdd::or);
  }

  private List<Example> examples(String key, boolean leaf) {
    return requireNonNull(examples.get(new Slot(key, leaf)));
  }

  /** Returns the condition that the tests of one key meet at every node. */
  public int ofKey(String key) {
    return bdd.or(any(key, true), any(key, false));
  }

  /** Returns the letters that a leaf, or an inner node, can have. */
  public int ofNodes(boolean leaf) {
    return leaf ? ofLeaves : ofInnerNodes;
  }

  /** Returns the plainest node with these children that meets a condition; there must be one. */
  public Tree plainest(int condition, List<Tree> children) {
    boolean leaf = children.isEmpty();
    int rest = bdd.and(condition, ofNodes(leaf));
    Map<String, String> values = new HashMap<>();
    for (String key : keys) {
      for (Example example : examples(key, leaf)) {
        int narrowed = bdd.and(rest, example.cube());
        if (narrowed == Bdd.FALSE) continue;
        rest = narrowed;
        if (example.value() != null) values.put(key, normal(example.value()));
        break;
      }
    }
    return Tree.of(requireNonNull(values.remove(LabelTest.LABEL)), children).withAttributes(values);
  }

  private static String normal(String value) {
    if (Unicode.nfc(value).equals(value)) return value;
    throw new InputException(
        "cannot decide this: its regexes ask for a label that is not in Unicode NFC; write accented letters composed");
  }
}
