package sylva.parser.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.algebra.TreeOp;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Yield;
import sylva.parser.product.Condition;

/**
 * The words that a grammar lists, in the order of their code points, and in classes that no rule or
 * condition tells apart. Putting one word of a class for another changes nothing else in a
 * sentence's derivations. Classes are numbered in the order of their first words. Immutable.
 */
public final class WordClasses {
  /**
   * The order of code points, which unlike that of Java's strings is also the order of UTF-8's
   * bytes.
   */
  public static final Comparator<String> ORDER =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  /** A place of a word in a rule. {@code other} is the other tail, or -1. */
  private record Occurrence(
      int head, TreeOp op, @Nullable Yield pieces, boolean first, int other) {}

  private final List<String> words;
  private final Map<String, Integer> classes = new HashMap<>();
  private final List<String> firsts = new ArrayList<>();

  /**
   * {@code terminals} are the grammar's words as its rules spell them. A grammar that {@code
   * copies} tells all words apart, since a copy of one is no other.
   */
  public WordClasses(
      Binarized grammar,
      List<String> terminals,
      List<Condition> conditions,
      boolean copies,
      Budget budget) {
    Map<Integer, Map<Occurrence, Integer>> uses = uses(grammar);
    words =
        terminals.stream()
            .flatMap(terminal -> Multiwords.parts(terminal).stream())
            .distinct()
            .sorted(ORDER)
            .toList();
    Numbering<Object> kinds = new Numbering<>();
    for (String word : words) {
      int number =
          kinds.add(
              copies || grammar.multiwords().hasPart(word)
                  ? word
                  : List.of(
                      uses.getOrDefault(grammar.leaf(Wta.Kind.WORD, word), Map.of()),
                      conditions.stream()
                          .map(condition -> condition.letter(word, budget))
                          .toList()));
      classes.put(word, number);
      if (number == firsts.size()) firsts.add(word);
    }
  }

  /** Returns, by leaf, how many rules use it in each way. */
  private static Map<Integer, Map<Occurrence, Integer>> uses(Binarized grammar) {
    Map<Integer, Map<Occurrence, Integer>> uses = new HashMap<>();
    Edges rules = grammar.graph().edges();
    for (int slot = 0; slot < 2 * rules.size(); slot++) {
      if (rules.tail(slot) < grammar.firstLeaf()) continue;
      EdgeOp op = grammar.graph().ops().get(rules.op(slot >> 1));
      uses.computeIfAbsent(rules.tail(slot), leaf -> new HashMap<>())
          .merge(
              new Occurrence(
                  rules.head(slot >> 1),
                  op.tree(),
                  op.pieces(),
                  slot % 2 == 0,
                  rules.tail(slot ^ 1)),
              1,
              Integer::sum);
    }
    return uses;
  }

  public List<String> words() {
    return words;
  }

  /** Returns the first word of each class. */
  public List<String> firsts() {
    return Collections.unmodifiableList(firsts);
  }

  int of(String word) {
    return requireNonNull(classes.get(word));
  }

  /**
   * Returns the lattice of all sentences of one length, with the first word of each class for all.
   * Its states are the positions.
   */
  public Wsa lattice(int length) {
    Limits.memory(100L * length * firsts.size());
    return new Wsa(
        0,
        IntStream.range(0, length)
            .boxed()
            .flatMap(i -> firsts.stream().map(word -> new Wsa.Arc(i, i + 1, word, 0)))
            .toList(),
        Map.of(length, 0.0));
  }
}
