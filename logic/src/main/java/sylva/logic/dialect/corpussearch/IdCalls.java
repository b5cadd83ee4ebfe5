package sylva.logic.dialect.corpussearch;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.diamond;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.PathFormula.DOWN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;

/**
 * The ways to satisfy a call in which an argument is the tree's {@code (ID ...)}, or the word under
 * it. They all belong to the metaroot.
 */
final class IdCalls {
  private final Model model;
  private final Supplier<CallResults> calls;
  private final Argument x;
  private final Argument y;
  private final List<Results> ways = new ArrayList<>();

  IdCalls(Model model, Supplier<CallResults> calls, Argument x, Argument y) {
    this.model = model;
    this.calls = calls;
    this.x = x;
    this.y = y;
  }

  List<Results> ways() {
    return ways;
  }

  private static boolean takesId(Argument argument) {
    return argument.negated() != argument.patterns().accepts("ID");
  }

  /** X is the ID, in a tree whose root has some property. */
  void idAsX(Formula ofRoot) {
    if (takesId(x)) add(calls.get().absent(x, Results.ID_TAG), ofRoot);
  }

  /** X and Y are both the ID. */
  void idAsBoth() {
    if (takesId(x) && takesId(y)) {
      add(calls.get().absent(x, Results.ID_TAG).absent(y, Results.ID_TAG), Formula.TRUE);
    }
  }

  /** X is the ID, and Y its word. */
  void idOverWord() {
    if (x.negated() || !takesId(x)) return;
    Formula fits = y.patterns().of(Keys.SENTENCE_ID, false);
    add(
        calls.get().absent(x, Results.ID_TAG).absent(y, Results.ID_WORD),
        y.negated() ? not(fits) : fits);
  }

  /** X is the metaroot, and Y the ID below it. */
  void metarootOverId(Link link) {
    if (x.negated() != x.patterns().members().contains(Patterns.METAROOT)) toId(link);
  }

  /** X or Y is the ID, and the other lies beside it or, under {@code !}, does not. */
  void beside(Link link) {
    if (y.negated()) {
      idAsX(noneIs(y, link.fromId()));
    } else if (x.negated()) {
      idLacksX(link);
    } else {
      toId(link);
      fromId(link);
    }
  }

  /** Y is the ID, and no X leads to it. */
  void idLacksX(Link link) {
    if (takesId(y)) add(calls.get().absent(y, Results.ID_TAG), noneIs(x, link.toId()));
  }

  private Formula noneIs(Argument argument, Formula linked) {
    return not(diamond(DOWN.star(), and(linked, model.fits(argument.patterns()))));
  }

  private void toId(Link link) {
    if (!takesId(y) || link.toId().equals(Formula.FALSE)) return;
    CallResults call = calls.get();
    add(call.require(at(call.node(x), link.toId())).absent(y, Results.ID_TAG), Formula.TRUE);
  }

  private void fromId(Link link) {
    if (!takesId(x) || link.fromId().equals(Formula.FALSE)) return;
    CallResults call = calls.get().absent(x, Results.ID_TAG);
    add(call.require(at(call.node(y), link.fromId())), Formula.TRUE);
  }

  private void add(CallResults call, Formula ofRoot) {
    Formula holds = and(model.idParent, ofRoot);
    if (!holds.equals(Formula.FALSE)) ways.add(call.requireOfRoot(holds).ofWholeTree());
  }
}
