package sylva.parser.product;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.run.FormulaRun;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.parser.algebra.FoldAlgebra;
import sylva.parser.algebra.Label;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.Hypergraph;

/** What a formula does to the weights of trees. It keeps its automaton. Thread-safe. */
public final class Condition {
  /** A node of a category between two positions, which is required or forbidden. */
  public record Span(LabelTest category, int from, int to, boolean required) {
    /** Tells whether a label makes a node of the category. */
    public boolean isMadeBy(@Nullable Label label, Budget budget) {
      return label != null
          && label.names().stream().anyMatch(each -> category.accepts(each, false, budget));
    }
  }

  /** The attribute of the nodes that cover just the condition's span. No query can spell it. */
  private static final String SPAN = "\nspan";

  private final String name;
  private final Selection query;
  private final double penalty;

  /**
   * Whether the query's matches multiply a tree's weight; otherwise all its nodes or tuples should
   * be matches.
   */
  private final boolean multiplies;

  private final @Nullable Span span;
  private @Nullable WeighingAutomaton automaton;
  private @Nullable List<String> keys;
  private @Nullable Condition projective;
  private @Nullable Condition hard;

  /**
   * A closed formula. {@code penalty} is what violating it takes off the log weight; infinity
   * forbids that.
   */
  public Condition(String name, Formula sentence, double penalty) {
    this(name, new Selection(sentence, List.of()), penalty, false, null);
  }

  private Condition(
      String name, Selection query, double penalty, boolean multiplies, @Nullable Span span) {
    this.name = name;
    this.query = query;
    this.penalty = penalty;
    this.multiplies = multiplies;
    this.span = span;
  }

  /**
   * Takes a finite penalty off the log weight for each node or tuple that a query does not select.
   */
  public static Condition each(String name, Selection rule, double penalty) {
    return new Condition(name, new Selection(rule.asMso(), rule.variables()), penalty, false, null);
  }

  /** Gives each derivation once for every match of a query, which only sums can use. */
  public static Condition matches(String name, Selection query) {
    return new Condition(name, new Selection(query.asMso(), query.variables()), 0, true, null);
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
        name,
        new Selection(required ? some : Formula.not(some), List.of()),
        Double.POSITIVE_INFINITY,
        false,
        new Span(LabelTest.category(category), from, to, required));
  }

  /** Returns this soft condition with another finite penalty, and the same automaton. */
  public Condition weighing(double other, Budget budget) {
    Condition copy = new Condition(name, query, other, multiplies, span);
    copy.automaton = automaton(budget);
    return copy;
  }

  /**
   * Returns the condition for projective dependency trees, whose words have another order than
   * their nodes.
   */
  public synchronized Condition onProjectiveTrees() {
    if (projective == null) {
      projective =
          followsWords()
              ? with(new Selection(WordPaths.onProjectiveTrees(query.formula()), query.variables()))
              : this;
    }
    return projective;
  }

  private Condition with(Selection other) {
    return new Condition(name, other, penalty, multiplies, span);
  }

  public String name() {
    return name;
  }

  /** Returns the formula; for a span, just its test of the label. */
  public Formula visibleFormula() {
    return span != null ? Formula.passes(span.category()) : query.formula();
  }

  /** Returns the attributes that are tested. */
  synchronized List<String> keys() {
    if (keys == null) {
      keys =
          query.formula().tests().stream()
              .map(LabelTest::key)
              .filter(key -> !key.equals(LabelTest.LABEL))
              .distinct()
              .toList();
    }
    return keys;
  }

  public boolean followsWords() {
    return WordPaths.occurIn(query.formula());
  }

  public boolean isHard() {
    return penalty == Double.POSITIVE_INFINITY;
  }

  double penalty() {
    return penalty;
  }

  public boolean isSpan() {
    return span != null;
  }

  /** Returns what a condition on a span says. */
  public Span span() {
    return requireNonNull(span);
  }

  boolean covers(Hypergraph graph, int vertex) {
    return span != null && graph.from(vertex) == span.from() && graph.to(vertex) == span.to();
  }

  boolean hasSpanOf(Condition other) {
    return span != null && span.from() == other.span().from() && span.to() == other.span().to();
  }

  static @Nullable String attributeOfSpan(String key) {
    return key.equals(SPAN) ? "" : null;
  }

  /**
   * Returns what this condition makes of a word. It cannot tell two words with the same letter
   * apart.
   */
  public int letter(String word, Budget budget) {
    return automaton(budget).letter(word, true, key -> null, budget);
  }

  /**
   * Tells whether the tree of one derivation has no violation. Spans cannot be told from a tree
   * alone.
   */
  public boolean holds(Derivation derivation, Budget budget) {
    WeighingAutomaton own = (query.variables().isEmpty() ? this : hard()).automaton(budget);
    // The state -1 is that of a tree that is ruled out.
    int tree =
        derivation.fold(
            new FoldAlgebra<Integer>(
                (name, attributes, children) -> {
                  int state = TreeAutomaton.NIL;
                  for (int i = children.size() - 1; i >= 0 && state >= 0; i--) {
                    Position position = i == 0 ? Position.FIRST : Position.LATER;
                    state =
                        children.get(i) < 0
                            ? -1
                            : WeighingAutomaton.only(
                                own.place(position, children.get(i), state, budget));
                  }
                  if (state < 0) return -1;
                  int letter = own.letter(name, children.isEmpty(), attributes, budget);
                  return WeighingAutomaton.only(own.tree(letter, state, budget));
                }));
    return tree >= 0 && own.finish(tree, budget) == 0;
  }

  private synchronized Condition hard() {
    if (hard == null) hard = new Condition(name, query.every(), Double.POSITIVE_INFINITY);
    return hard;
  }

  /**
   * Returns the automaton, which is compiled on first use and again when its states have piled up.
   */
  synchronized WeighingAutomaton automaton(Budget budget) {
    try {
      if (automaton == null || automaton.size() > budget.maxStates() / 4) {
        automaton =
            multiplies || query.variables().isEmpty()
                ? new MatchAutomaton(
                    new FormulaRun(query.formula(), query.variables(), budget),
                    !multiplies && !isHard())
                : new ViolationCounter(query, budget);
      }
    } catch (BudgetException e) {
      throw e.blaming(name);
    }
    return automaton;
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
    return work.apply(shared.stream().map(each -> each.with(each.query)).toList());
  }

  private synchronized void forget() {
    automaton = null;
    hard = null;
  }
}
