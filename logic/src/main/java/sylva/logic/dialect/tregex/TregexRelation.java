package sylva.logic.dialect.tregex;

import static sylva.logic.formula.PathFormula.DOWN;
import static sylva.logic.formula.PathFormula.LEFT;
import static sylva.logic.formula.PathFormula.RIGHT;
import static sylva.logic.formula.PathFormula.SELF;
import static sylva.logic.formula.PathFormula.UP;
import static sylva.logic.formula.PathFormula.sequence;
import static sylva.logic.formula.PathFormula.test;
import static sylva.logic.formula.PathFormula.union;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Labels;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.WordPaths;

/**
 * A relation of Tregex, as the paths that all lead from one node to the other.
 *
 * @param earlier leads from a candidate to those that Tregex tries before it; null if unspecified
 */
record TregexRelation(String symbol, List<PathFormula> paths, @Nullable PathFormula earlier) {
  /** The symbols, each before any that it starts with. */
  static final List<String> SYMBOLS =
      List.of(
          "<...", "<<<-", "<<<", "<<,", "<<-", "<<`", "<<:", "<<#", ">>,", ">>-", ">>`", ">>:",
          ">>#", "$++", "$--", "$..", "$,,", "<<", ">>", "<,", "<-", "<`", "<:", "<#", "<+", "<=",
          ">,", ">-", ">`", ">:", ">#", ">+", "$+", "$-", "$.", "$,", "..", ",,", ".+", ",+", "==",
          "<", ">", "$", ".", ",", ":");

  private static final PathFormula NEXT = WordPaths.NEXT;
  private static final PathFormula PRE_ORDER = union(UP.plus(), WordPaths.LATER.converse());

  /** Tells whether a symbol can have a number after it. */
  static boolean takesNumber(String symbol) {
    return Set.of("<", ">", "<-", ">-", "<<<", "<<<-").contains(symbol);
  }

  /**
   * @param number the number after the symbol, or 0
   * @param through what a chain such as {@code <+(VP)} passes
   * @param head leads to the head child
   */
  static TregexRelation of(String symbol, int number, Formula through, Supplier<PathFormula> head) {
    if (symbol.startsWith(">") || symbol.startsWith(",")) {
      TregexRelation forward =
          of(
              symbol.startsWith(">") ? symbol.replace('>', '<') : symbol.replace(',', '.'),
              number,
              through,
              head);
      return new TregexRelation(
          symbol,
          List.of(forward.paths.get(0).converse()),
          symbol.startsWith(">") ? DOWN.plus() : symbol.equals(",") ? PRE_ORDER : null);
    }
    if (symbol.startsWith("<<<") && number > 0) return leaf(symbol, number);
    PathFormula path =
        switch (symbol) {
          case "<" -> number == 0 ? DOWN : child(Formula.FIRST, RIGHT, number);
          case "<," -> child(Formula.FIRST, RIGHT, 1);
          case "<-", "<`" -> child(Formula.LAST, LEFT, Math.max(1, number));
          case "<:" -> child(Formula.and(Formula.FIRST, Formula.LAST), RIGHT, 1);
          case "<#" -> head.get();
          case "<<", "<<,", "<<-", "<<`", "<<:", "<<#" ->
              of(symbol.substring(1), 0, through, head).paths.get(0).plus();
          case "<<<" -> sequence(DOWN.plus(), test(Formula.LEAF));
          case "<+" -> sequence(DOWN, sequence(test(through), DOWN).star());
          case "<=" -> union(SELF, DOWN);
          case "." -> NEXT;
          case ".." -> WordPaths.LATER;
          case ".+" -> sequence(NEXT, sequence(test(through), NEXT).star());
          case "$" -> union(LEFT.plus(), RIGHT.plus());
          case "$+", "$." -> RIGHT;
          case "$-", "$," -> LEFT;
          case "$++", "$.." -> RIGHT.plus();
          case "$--", "$,," -> LEFT.plus();
          case ":" -> sequence(UP.star(), DOWN.star());
          default -> SELF;
        };
    boolean fromLast = symbol.equals("$++") || symbol.equals("$..");
    return new TregexRelation(
        symbol,
        List.of(path),
        fromLast ? RIGHT.plus() : symbol.equals("..") || symbol.equals(".+") ? null : PRE_ORDER);
  }

  private static PathFormula child(Formula end, PathFormula inward, int number) {
    return counted(sequence(DOWN, test(end)), inward, number);
  }

  private static PathFormula counted(PathFormula first, PathFormula step, int number) {
    List<PathFormula> steps = new ArrayList<>(List.of(first));
    steps.addAll(Collections.nCopies(number - 1, step));
    return PathFormula.junction(PathFormula.PathOp.SEQUENCE, steps);
  }

  /** Walking from leaf to leaf may leave the subtree, so a second path keeps the end within it. */
  private static TregexRelation leaf(String symbol, int number) {
    boolean fromRight = symbol.endsWith("-");
    PathFormula edge =
        sequence(
            sequence(DOWN, test(fromRight ? Formula.LAST : Formula.FIRST)).star(),
            test(Formula.LEAF));
    PathFormula walk =
        counted(edge, sequence(fromRight ? NEXT.converse() : NEXT, test(Formula.LEAF)), number);
    return new TregexRelation(
        symbol, number == 1 ? List.of(walk) : List.of(walk, DOWN.plus()), PRE_ORDER);
  }

  /**
   * Returns the path to the head child, without its cases for categories that the parent cannot
   * have.
   */
  static PathFormula narrowed(PathFormula head, @Nullable Set<String> categories) {
    if (categories == null || head.op() != PathFormula.PathOp.UNION) return head;
    List<PathFormula> cases =
        head.operands().stream()
            .filter(
                each -> {
                  PathFormula guard =
                      each.op() == PathFormula.PathOp.SEQUENCE ? each.operands().get(0) : each;
                  return guard.op() != PathFormula.PathOp.TEST
                      || guard.formula().operandsOf(Formula.Op.OR).stream()
                          .anyMatch(f -> mayFit(f, categories));
                })
            .toList();
    return cases.isEmpty() ? head : PathFormula.junction(PathFormula.PathOp.UNION, cases);
  }

  private static boolean mayFit(Formula f, Set<String> categories) {
    return f.op() != Formula.Op.TEST
        || f.test().kind() == LabelTest.Kind.REGEX
        || !f.test().key().equals(LabelTest.LABEL)
        || categories.contains(Labels.basicCategory(f.test().text()));
  }
}
