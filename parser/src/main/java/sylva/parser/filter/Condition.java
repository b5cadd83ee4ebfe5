package sylva.parser.filter;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.run.SentenceRun;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;

/**
 * A closed formula that trees must satisfy, or lose weight. It keeps its automaton. Thread-safe.
 */
public final class Condition {
  /** The attribute of the nodes that cover just the condition's span. No query can spell it. */
  private static final String SPAN = "\nspan";

  private final String name;
  private final Formula sentence;
  private final double penalty;
  private final int from;
  private final int to;
  private @Nullable SentenceRun run;

  /** {@code penalty} is what a violation takes off the log weight; infinity forbids it. */
  public Condition(String name, Formula sentence, double penalty) {
    this(name, sentence, penalty, -1, -1);
  }

  private Condition(String name, Formula sentence, double penalty, int from, int to) {
    this.name = name;
    this.sentence = sentence;
    this.penalty = penalty;
    this.from = from;
    this.to = to;
  }

  /** Requires or forbids an inner node of a category between two positions. */
  public static Condition span(String name, String category, int from, int to, boolean required) {
    Formula some =
        Selection.of(
                Formula.and(
                    Formula.passes(LabelTest.category(category)),
                    Formula.passes(LabelTest.exact(SPAN, ""))))
            .some();
    return new Condition(
        name, required ? some : Formula.not(some), Double.POSITIVE_INFINITY, from, to);
  }

  public String name() {
    return name;
  }

  /** Returns the formula; for a span, just its test of the label. */
  public Formula visibleFormula() {
    return isSpan()
        ? Formula.passes(
            sentence.tests().stream()
                .filter(test -> !test.key().equals(SPAN))
                .findFirst()
                .orElseThrow())
        : sentence;
  }

  public boolean followsWords() {
    return WordPaths.occurIn(sentence);
  }

  public boolean isHard() {
    return penalty == Double.POSITIVE_INFINITY;
  }

  double penalty() {
    return penalty;
  }

  public boolean isSpan() {
    return from >= 0;
  }

  boolean covers(Hypergraph graph, int vertex) {
    return isSpan() && graph.from(vertex) == from && graph.to(vertex) == to;
  }

  static Map<String, String> attributes(boolean covers) {
    return covers ? Map.of(SPAN, "") : Map.of();
  }

  /** Runs the automaton on the tree of one derivation. Spans cannot be told from a tree alone. */
  public boolean holds(Derivation derivation, Budget budget) {
    SentenceRun automaton = run(budget);
    int tree =
        derivation.<Integer>fold(
            (op, children) -> {
              int state = TreeAutomaton.NIL;
              for (int i = children.size() - 1; i >= 0; i--) {
                state =
                    automaton.place(
                        i == 0 ? Position.FIRST : Position.LATER, children.get(i), state, budget);
              }
              return automaton.tree(
                  automaton.letter(op.label(), op.isLeaf(), Map.of(), budget), state);
            });
    return automaton.place(Position.ROOT, tree, TreeAutomaton.NIL, budget) == TreeAutomaton.ACCEPT;
  }

  /**
   * Returns the automaton, which is compiled on first use and again when its states have piled up.
   */
  public synchronized SentenceRun run(Budget budget) {
    try {
      if (run == null || run.size() > budget.maxStates() / 4) {
        run = new SentenceRun(sentence, budget);
      }
    } catch (BudgetException e) {
      throw e.blaming(name);
    }
    return run;
  }

  /**
   * Runs work on conditions so that its budget is its own. Their automata are shared, and hold the
   * states of earlier and parallel work; if those are too many, the work is done again on new ones.
   * Work that fails leaves no automaton behind.
   */
  public static <T> T isolating(List<Condition> shared, Function<List<Condition>, T> work) {
    try {
      return work.apply(shared);
    } catch (BudgetException e) {
      shared.forEach(Condition::forget);
      if (e.reason() != BudgetException.Reason.STATES) throw e;
    } catch (OutOfMemoryError e) {
      shared.forEach(Condition::forget);
      throw e;
    }
    return work.apply(
        shared.stream()
            .map(each -> new Condition(each.name, each.sentence, each.penalty, each.from, each.to))
            .toList());
  }

  private synchronized void forget() {
    run = null;
  }
}
