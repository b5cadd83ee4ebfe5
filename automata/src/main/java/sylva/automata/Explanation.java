package sylva.automata;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.FormulaCompiler;
import sylva.automata.engine.Table;
import sylva.automata.engine.TreeAutomaton;
import sylva.automata.engine.TwoWayAutomaton;
import sylva.automata.engine.Workspace;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.formula.WordPaths;
import sylva.logic.render.Json;

/**
 * The stages from a query to its automaton, for people to read. The wording and the numbering of
 * states may change between releases. Immutable.
 */
public final class Explanation {
  private static final String COMPARES_DATA =
      "this query compares data or uses the order of words, so it has no automaton for all trees";

  private final String normalForm;
  private final @Nullable TwoWayPicture twoWay;
  private final Map<String, OptionalInt> sizes = new LinkedHashMap<>();
  private final OptionalInt states;
  private final @Nullable TablePicture table;

  Explanation(Selection query, Budget budget, long effort) {
    NormalForm normalizer = new NormalForm(budget);
    Formula normal = normalizer.of(query.formula());
    StringBuilder written = new StringBuilder(normal.toString());
    for (Term term : normal.subterms()) {
      if (term instanceof Formula f
          && f.op() == Formula.Op.DEFINED
          && f.definition().count() == null) {
        written
            .append("\n  where ")
            .append(f)
            .append(" holds at ")
            .append(f.variable())
            .append(" if ")
            .append(f.body());
      }
    }
    normalForm = written.toString();
    if (normal.uses(Formula.Op.SAME) || WordPaths.occurIn(normal)) {
      twoWay = null;
      states = OptionalInt.empty();
      table = null;
      return;
    }
    Formula plain =
        query.isNodeFormula()
            ? normal
            : query.variables().size() == 1
                ? NormalForm.asNodeFormula(normal, query.variables().get(0))
                : null;
    twoWay =
        plain != null && plain.isPurePdl()
            ? new TwoWayPicture(new TwoWayAutomaton(plain, budget), normalizer)
            : null;
    Formula sentence = normalizer.of(query.some());
    FormulaCompiler compiler =
        new FormulaCompiler(Workspace.forRuns(new Alphabet(sentence.tests()), budget), effort);
    TreeAutomaton automaton = compiler.compile(sentence, List.of());
    compiler.subformulas().forEach((formula, part) -> sizes.put(formula.brief(), size(part)));
    states = size(automaton);
    table = automaton instanceof Table minimal ? TablePicture.ifSmall(minimal) : null;
  }

  private static OptionalInt size(TreeAutomaton automaton) {
    return automaton instanceof Table minimal
        ? OptionalInt.of(minimal.size())
        : OptionalInt.empty();
  }

  /** Returns the query with negation, converse and quantifiers pushed inward. */
  public String normalForm() {
    return normalForm;
  }

  /**
   * Returns the Fischer-Ladner closure, which is the states of the 2ATA; empty unless it is PDL.
   */
  public List<String> closure() {
    return twoWay == null ? List.of() : twoWay.closure();
  }

  /** Returns the transitions of the 2ATA, in the order of {@link #closure}. */
  public List<String> transitions() {
    return twoWay == null ? List.of() : twoWay.transitions();
  }

  /**
   * Returns the size of the minimal automaton of "has a match"; empty if it is too large to build.
   */
  public OptionalInt states() {
    return states;
  }

  /**
   * Returns the fields {@code normalForm}, {@code closure}, {@code transitions} and {@code states}.
   */
  public Json toJson() {
    return Json.of(
        "normalForm",
        normalForm,
        "closure",
        closure(),
        "transitions",
        transitions(),
        "states",
        states.isPresent() ? (Object) states.getAsInt() : null);
  }

  /** Draws the minimal automaton for Graphviz. Throws {@link InputException} if it is too large. */
  public String dot() {
    if (sizes.isEmpty()) throw new InputException(COMPARES_DATA);
    if (table == null) {
      throw new InputException(
          "this automaton is too large to draw: the limit is "
              + TablePicture.MAX_PAIRS
              + " pairs of states");
    }
    return table.dot();
  }

  /** Draws the 2ATA for Graphviz. Throws {@link InputException} unless the query is PDL. */
  public String twoWayDot() {
    if (twoWay == null) throw new InputException("only a query that PDL can express has a 2ATA");
    return twoWay.dot();
  }

  /** Returns all the stages as text. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Normal form\n  " + normalForm + "\n");
    if (sizes.isEmpty()) return text + "\nNo more stages: " + COMPARES_DATA + "\n";
    if (twoWay != null) {
      section(
          text,
          "Fischer-Ladner closure, over first child and next sibling: the states of the 2ATA",
          closure());
      section(
          text,
          "2ATA transitions, from q0. <m>q: move m is possible and q accepts there; [m]q: if it is possible",
          transitions());
    }
    section(
        text,
        "Minimal deterministic automata, from the inside out; the last says that a tree has a match",
        sizes.entrySet().stream()
            .map(
                entry ->
                    String.format(
                        Locale.ROOT,
                        "%-11s %s",
                        entry.getValue().isPresent()
                            ? entry.getValue().getAsInt() + " states"
                            : "left lazy",
                        entry.getKey()))
            .toList());
    if (table != null && table.isShort()) {
      section(
          text,
          "Its transitions, from the states of first child and next sibling (c0, s0: there is none)",
          table.lines());
    }
    return text.toString();
  }

  private static void section(StringBuilder text, String title, List<String> lines) {
    text.append('\n').append(title).append('\n');
    for (String line : lines) text.append("  ").append(line).append('\n');
  }
}
