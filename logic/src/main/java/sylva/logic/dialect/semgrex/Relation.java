package sylva.logic.dialect.semgrex;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.or;
import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.NEXT_WORD;
import static sylva.logic.formula.PathFormula.PREVIOUS_WORD;
import static sylva.logic.formula.PathFormula.UP;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;

/**
 * A relation of Semgrex between two words.
 *
 * @param least for {@code >>} and {@code <<}, the fewest edges
 * @param most the most edges, or {@link Integer#MAX_VALUE}
 */
record Relation(String symbol, int least, int most) {
  /** Each comes before those that it starts with. */
  static final List<String> SYMBOLS =
      List.of(
          ">++", ">--", "<++", "<--", "$++", "$--", ">>", "<<", "<>", "$+", "$-", "..", "--", "==",
          ">", "<", ".", "-", "@");

  /** Tells whether the relation follows edges, and so tests a label. */
  boolean hasEdges() {
    return symbol.startsWith(">") || symbol.startsWith("<");
  }

  boolean isOneEdge() {
    return hasEdges() && !symbol.equals(">>") && !symbol.equals("<<");
  }

  /** Tells whether a word has at most one partner. */
  boolean isFunction() {
    return Set.of("<", "<++", "<--", ".", "-", "$+", "$-", "==", "@").contains(symbol);
  }

  /**
   * Returns the formula of two variables. {@code edge} gives what must hold of the edge into a
   * variable's word.
   */
  Formula between(String a, String b, Function<String, Formula> edge) {
    return switch (symbol) {
      case ">" -> and(Formula.reaches(a, DOWN, b), edge.apply(b));
      case "<" -> and(Formula.reaches(a, UP, b), at(b, Dependencies.WORD), edge.apply(a));
      case "<>" -> or(plain(">", a, b, edge), plain("<", a, b, edge));
      case ">++", "<++" -> and(plain(symbol.substring(0, 1), a, b, edge), plain("..", a, b, edge));
      case ">--", "<--" -> and(plain(symbol.substring(0, 1), a, b, edge), plain("--", a, b, edge));
      case ">>" -> and(steps(a, DOWN, least, most, b), edge.apply(b));
      case "<<" -> above(a, b, edge);
      case "." -> Formula.reaches(a, NEXT_WORD, b);
      case "-" -> Formula.reaches(a, PREVIOUS_WORD, b);
      case ".." -> Formula.reaches(a, NEXT_WORD.plus(), b);
      case "--" -> Formula.reaches(a, PREVIOUS_WORD.plus(), b);
      // Dependents stand in the order of the sentence.
      case "$++", "$--" ->
          and(
              Formula.reaches(
                  a, (symbol.equals("$++") ? PathFormula.RIGHT : PathFormula.LEFT).plus(), b),
              at(a, Formula.not(Dependencies.TOP)));
      case "$+" -> and(plain(".", a, b, edge), plain("$++", a, b, edge));
      case "$-" -> and(plain("-", a, b, edge), plain("$--", a, b, edge));
      case "==" -> Formula.reaches(a, PathFormula.SELF, b);
      default -> Formula.FALSE;
    };
  }

  private static Formula plain(String symbol, String a, String b, Function<String, Formula> edge) {
    return new Relation(symbol, 1, 1).between(a, b, edge);
  }

  /** The label is that of the last edge walked, the one out of {@code b}. */
  private Formula above(String a, String b, Function<String, Formula> edge) {
    String last = b + "_";
    Formula way = steps(a, UP, least - 1, most == Integer.MAX_VALUE ? most : most - 1, last);
    return Connectives.exists(List.of(last), and(way, plain("<", last, b, edge)));
  }

  private static Formula steps(String from, PathFormula step, int fewest, int longest, String to) {
    return longest < fewest
        ? Formula.FALSE
        : Formula.reaches(from, step.times(fewest, longest), to);
  }
}
