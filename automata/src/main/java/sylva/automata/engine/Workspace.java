package sylva.automata.engine;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.alphabet.PossibleLetters;
import sylva.automata.bdd.Bdd;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.formula.LabelTest;

/**
 * What automata that work together share: the alphabet, the diagrams and the order of their
 * variables. Tests come first, then the variables of wMSO, then the upward moves of summaries.
 */
public final class Workspace {
  static final int FIRST_MARK = 1 << 28;
  static final int FIRST_UPWARD = 1 << 29;

  final Bdd bdd;
  private final Alphabet alphabet;
  private final @Nullable PossibleLetters possible;
  private final Numbering<String> marks = new Numbering<>();
  private final Map<String, Integer> conditions = new HashMap<>();
  private final Map<LabelTest, Integer> symbolic = new HashMap<>();

  private Workspace(Alphabet alphabet, Budget budget, boolean exact) {
    this.alphabet = alphabet;
    this.bdd = new Bdd(budget);
    this.possible = exact ? new PossibleLetters(alphabet, bdd) : null;
  }

  /** For automata that run on given trees. Regexes are not analysed, so any regex will do. */
  public static Workspace forRuns(Alphabet alphabet, Budget budget) {
    return new Workspace(alphabet, budget, false);
  }

  /** For questions about all trees, which must know exactly which letters there are. */
  public static Workspace forProofs(Alphabet alphabet, Budget budget) {
    return new Workspace(alphabet, budget, true);
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** Starts a new piece of work, with all that its budget allows. */
  public void renew(Budget budget) {
    bdd.renew(budget);
  }

  PossibleLetters possible() {
    return requireNonNull(possible);
  }

  /** Returns the diagram variable that says whether a node is marked by a variable of wMSO. */
  int mark(String variable) {
    return FIRST_MARK + marks.add(variable);
  }

  /** Returns what a diagram variable stands for. */
  String describe(int variable) {
    return variable < FIRST_MARK
        ? alphabet.tests().get(variable).toString()
        : "{" + marks.get(variable - FIRST_MARK) + "}";
  }

  /** Returns whether a letter passes a test: a constant, unless the letter is left open. */
  int passes(int letter, LabelTest test) {
    if (letter != TreeAutomaton.ANY_LETTER) {
      return Bdd.constant(alphabet.passes(letter, alphabet.number(test)));
    }
    return symbolic.computeIfAbsent(
        test, key -> bdd.constrain(bdd.literal(alphabet.number(test)), condition(test.key())));
  }

  private int condition(String key) {
    return conditions.computeIfAbsent(
        key, k -> possible == null ? alphabet.exclusions(key, bdd) : possible.ofKey(key));
  }

  /** Narrows a transition on open letters to one letter. */
  int narrow(int transition, int letter) {
    return letter == TreeAutomaton.ANY_LETTER
        ? transition
        : bdd.restrict(transition, FIRST_MARK, test -> alphabet.passes(letter, test));
  }

  /**
   * Returns the state that a transition on a real letter gives where just some of the variables,
   * given as bits, mark the node.
   */
  public int state(int transition, List<String> variables, int bits) {
    return ~bdd.restrict(
        transition,
        FIRST_UPWARD,
        mark -> (bits >> variables.indexOf(marks.get(mark - FIRST_MARK)) & 1) != 0);
  }

  /**
   * Spells a transition out as pairs: which of the variables mark the node, as bits, and the state.
   * Pairs that reject are left out. The transition depends on no other variable.
   */
  public int[] cases(int transition, List<String> variables) {
    Integer[] order =
        IntStream.range(0, variables.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> mark(variables.get(i))))
            .toArray(Integer[]::new);
    IntArrayList cases = new IntArrayList();
    spell(transition, variables, order, 0, 0, cases);
    return cases.toArray();
  }

  private void spell(
      int transition,
      List<String> variables,
      Integer[] order,
      int next,
      int bits,
      IntArrayList cases) {
    if (transition == ~TreeAutomaton.REJECT) return;
    bdd.charge(1);
    if (next == order.length) {
      cases.with(bits, ~transition);
      return;
    }
    int mark = mark(variables.get(order[next]));
    spell(bdd.low(transition, mark), variables, order, next + 1, bits, cases);
    spell(bdd.high(transition, mark), variables, order, next + 1, bits | 1 << order[next], cases);
  }
}
