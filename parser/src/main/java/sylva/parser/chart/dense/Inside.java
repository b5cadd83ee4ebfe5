package sylva.parser.chart.dense;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;

/**
 * The inside pass over an input, column by column and each from its shortest span up.
 *
 * @param <A> an array of values
 */
final class Inside<A> {
  final CellPlan plan;
  final WordStart[] positions;

  /**
   * By cell, the values of the first children, by group; null if no path gives the cell anything.
   * Without an arc it has only the wide ones.
   */
  private final List<@Nullable A> lefts;

  /** By cell, its packed values, if they are kept. */
  private final List<@Nullable A> packed;

  private final Slots slots;
  private final Trellis input;
  private final Arithmetic<A> arithmetic;
  private final boolean keeps;

  /** By state, the root's value from the start up to it, as an array of one; or null. */
  final List<@Nullable A> tops;

  /** The cell at hand, and one that holds just the leaf of an arc. */
  private final A values;

  private final A leaf;

  /** By start, the waiting values of the column at hand. */
  private final List<A> waiting = new ArrayList<>();

  private Inside(CellPlan plan, Arithmetic<A> arithmetic, boolean keeps) {
    this.plan = plan;
    this.arithmetic = arithmetic;
    this.keeps = keeps;
    slots = plan.grammar.slots;
    input = plan.input;
    positions = WordStart.of(plan.grammar, input);
    lefts = new ArrayList<>(Collections.nCopies(input.cells(), null));
    packed = new ArrayList<>(lefts);
    tops = new ArrayList<>(Collections.nCopies(input.length + 1, null));
    values = arithmetic.allocate(plan.size());
    arithmetic.clear(values, 0, plan.size());
    leaf = arithmetic.allocate(slots.size);
  }

  /**
   * Returns null if the cells would not fit, or the arithmetic gives up.
   *
   * @param keeps whether to keep all cells, as a search and {@link Outside} need
   */
  static <A> @Nullable Inside<A> run(
      CellPlan plan, Arithmetic<A> arithmetic, boolean keeps, Budget budget) {
    Slots slots = plan.grammar.slots;
    long cells = plan.input.cells();
    long values =
        (2L * plan.input.length + plan.input.arcs.size()) * slots.size
            + cells * (8 + slots.wideGroups + (keeps ? slots.phraseSize : 0));
    if (cells * (keeps ? slots.size : 1) > Integer.MAX_VALUE
        || !Limits.fits(values * arithmetic.bytes())) {
      return null;
    }
    Inside<A> inside = new Inside<>(plan, arithmetic, keeps);
    boolean finished = inside.fill(budget);
    inside.waiting.clear();
    return finished ? inside : null;
  }

  @Nullable A lefts(int from, int to) {
    return lefts.get(Trellis.cell(from, to));
  }

  @Nullable A packed(int cell) {
    return packed.get(cell);
  }

  /** Returns the number of slots that a cell uses. */
  int size(CellRules rules, int from, int to) {
    return rules.onlyNodes() ? rules.size() : slots.size(input.hasArcs(from, to));
  }

  private boolean fill(Budget budget) {
    for (int to = 1; to <= input.length; to++) {
      waiting.add(arithmetic.allocate(slots.pairs()));
      arithmetic.startColumn(to);
      for (int from = to - 1; from >= 0; from--) {
        budget.check();
        CellRules rules = plan.at(from, to);
        if (rules != null && make(rules, from, to) && !keep(rules, from, to)) return false;
      }
    }
    return true;
  }

  /** Works out a cell's values, and tells whether any path gives it some. */
  private boolean make(CellRules rules, int from, int to) {

    boolean isSplit = false;
    for (int middle = from + 1; middle < to; middle++) {
      A left = lefts(from, middle);
      if (left == null || lefts(middle, to) == null) continue;
      arithmetic.split(left, waiting.get(middle), values, starts(from, middle, to), slots.ends);
      isSplit = true;
    }
    boolean hasArcs = input.hasArcs(from, to);
    if (!isSplit && !hasArcs) return false;
    if (isSplit) apply(rules.merges(), positions[from].merges, values, values);
    if (hasArcs) addArcs(rules, from, to);
    if (rules.onlyNodes()) positions[from].clearLists(arithmetic, values);
    arithmetic.apply(rules.closure(hasArcs), 0, rules.closure(hasArcs).size(), values, values);
    return true;
  }

  /**
   * Returns, by group, the first pair that a split can make. A list is the rest of a rule, so none
   * starts the input.
   */
  int[] starts(int from, int middle, int to) {
    return from == 0 ? slots.firstMerged : slots.startsByLength[input.words(middle, to)];
  }

  private void addArcs(CellRules rules, int from, int to) {
    for (int arc : input.arcs(from, to)) {
      apply(rules.lexical(), lexicalRules(arc, leaf), values, leaf);
      if (!rules.onlyNodes()) {
        arithmetic.addArc(arc, values, plan.grammar.leafSlot(input.arcs.get(arc).leaf()));
      }
    }
  }

  /**
   * Returns the range of the rules above an arc's leaf, and sets that leaf's slot of a cell to the
   * arc's weight.
   */
  int[] lexicalRules(int arc, A cell) {
    int op = input.arcs.get(arc).leaf();
    int slot = plan.grammar.leafSlot(op);
    arithmetic.clear(cell, slot, slot + 1);
    arithmetic.addArc(arc, cell, slot);
    return new int[] {plan.grammar.byLeaf.from(op), plan.grammar.byLeaf.to(op)};
  }

  /**
   * Stores what is needed of the cell at hand, and clears it. Returns false if the arithmetic gives
   * up.
   */
  private boolean keep(CellRules rules, int from, int to) {
    WordStart position = positions[from];
    int size = size(rules, from, to);
    if (!arithmetic.accepts(values, size, position, from, to)) return false;
    lefts.set(
        Trellis.cell(from, to),
        arithmetic.lefts(values, slots, input.hasArcs(from, to) ? slots.groups : slots.wideGroups));
    if (keeps) packed.set(Trellis.cell(from, to), position.pack(arithmetic, values, size));
    if (from > 0) {
      fillWaiting(from, to, values, waiting.get(from));
    } else {
      A top = arithmetic.allocate(1);
      arithmetic.copy(values, plan.grammar.root, top, 0, 1);
      tops.set(to, top);
    }
    position.clear(arithmetic, values, size);
    return true;
  }

  /**
   * Works out the waiting values of a cell, for the pairs whose first child can end where it
   * starts.
   */
  void fillWaiting(int from, int to, A cell, A into) {
    positions[from].clearWaiting(arithmetic, into);
    apply(plan.ordinary.rules(), rules(from, to), into, cell);
  }

  /** Returns the ranges of the rules whose rest can be in a cell. */
  int[] rules(int from, int to) {
    return positions[from].rules[input.words(from, to)];
  }

  private void apply(Updates updates, int[] ranges, A target, A source) {
    for (int i = 0; i < ranges.length; i += 2) {
      arithmetic.apply(updates, ranges[i], ranges[i + 1], target, source);
    }
  }
}
