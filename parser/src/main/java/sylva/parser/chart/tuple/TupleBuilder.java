package sylva.parser.chart.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.chart.Beam;
import sylva.parser.chart.cky.Cell;
import sylva.parser.chart.cky.CellFiller;
import sylva.parser.chart.cky.ParseTables;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Yield;

/**
 * Fills a chart over tuples, from the bottom up. A <em>level</em> is the tuples that cover the same
 * number of words, and the levels are finished in order.
 *
 * <p>Trying every tuple would cost n<sup>2f</sup> for fan-out f, so only those are made that the
 * grammar can derive. When a tuple is finished, an index gives the earlier tuples that fit beside
 * it under some rule's yield. Each such pair is a <em>split</em>, and proposes its union for a
 * later level. A tuple's items are then found from its splits, as those of a cell of CKY are.
 *
 * <p>An empty leaf or a foot covers no word, so joining with it stays within a level. Such a level
 * is filled from an agenda until nothing is new.
 */
final class TupleBuilder {
  /** How many splits a chart may have for each state that the budget allows. */
  private static final int SPLITS_PER_STATE = 40;

  private static final int BYTES_PER_SPLIT = 100;
  private static final int STEPS_PER_CHECK = 1 << 14;

  /** The tuples that have items, by level. */
  final List<List<Tuple>> levels = new ArrayList<>();

  private final TupleTables tables;
  private final Wsa input;
  private final int[] terminals;
  private final Groups arcsOut;
  private final @Nullable Beam beam;
  private final Budget budget;
  private final CellFiller filler;

  /** The tuples that have been proposed, by level. */
  private final List<Map<Ints, Tuple>> proposed;

  /** The finished tuples without words, and those with. */
  private final TupleIndex empty;

  private final TupleIndex solid;

  /**
   * Within the level at hand: the tuples to be filled, the roles tried for each, and the tuples
   * made from each.
   */
  private final Set<Tuple> agenda = new LinkedHashSet<>();

  private final Map<Tuple, BitSet> tried = new HashMap<>();
  private final Map<Tuple, List<Tuple>> dependents = new HashMap<>();

  private final @Nullable TupleBeam levelBeam;

  private int level;
  private long splits;
  private long steps;

  /** Every arc of the input reads a word and leads forward. */
  TupleBuilder(TupleTables tables, Wsa input, int[] terminals, @Nullable Beam beam, Budget budget) {
    this.tables = tables;
    this.input = input;
    this.terminals = terminals;
    this.beam = beam;
    this.budget = budget;
    arcsOut = input.arcsOut();
    filler = new CellFiller(tables.plain);
    empty = new TupleIndex(tables);
    solid = new TupleIndex(tables);
    levelBeam = beam == null ? null : new TupleBeam(beam, input.states());
    proposed = Stream.<Map<Ints, Tuple>>generate(LinkedHashMap::new).limit(input.states()).toList();
    proposeLeaves();
    for (long lastAdded = 0; level < input.states(); level++) {
      List<Tuple> finished = prune(fillLevel());
      levels.add(finished);
      long before = splits;
      for (Tuple tuple : level == 0 ? List.<Tuple>of() : finished) {
        roles(tuple).stream()
            .filter(role -> !tables.forms.get(role / 2).unary)
            .forEach(
                role -> {
                  join(tuple, role, solid);
                  solid.add(tuple, role);
                });
      }
      // Levels grow towards the middle and shrink about as they grew, so one that is still growing
      // foretells much.
      long added = splits - before;
      if (beam == null && level > 2 && added > lastAdded) {
        requireWithinBudget(splits + added * (input.states() - 2L * level));
      }
      lastAdded = added;
    }
  }

  /** Tells whether the tuples' weights are the true best ones. */
  boolean isExact() {
    return filler.exact && !tables.hasEmptyParts;
  }

  private void proposeLeaves() {
    for (Wsa.Arc arc : input.arcs()) tuple(new int[] {arc.from(), arc.to()}, arc.to() - arc.from());
    for (int from = 0; from < input.states(); from++) {
      if (tables.plain.empty >= 0) tuple(new int[] {from, from}, 0);
      for (int to = from; tables.holes.length > 0 && to < input.states(); to++) {
        count();
        tuple(new int[] {from, from, to, to}, 0);
      }
    }
  }

  private Tuple tuple(int[] bounds, int size) {
    return proposed.get(size).computeIfAbsent(new Ints(bounds), key -> new Tuple(bounds, size));
  }

  private List<Tuple> fillLevel() {
    agenda.addAll(proposed.get(level).values());
    while (!agenda.isEmpty()) {
      Tuple tuple = agenda.iterator().next();
      agenda.remove(tuple);
      if (!fill(tuple) || !tables.hasEmptyParts) continue;
      agenda.addAll(dependents.getOrDefault(tuple, List.of()));
      BitSet fresh = roles(tuple);
      BitSet old = tried.put(tuple, (BitSet) fresh.clone());
      if (old != null) fresh.andNot(old);
      fresh.stream()
          .forEach(
              role -> {
                join(tuple, role, empty);
                if (level == 0) empty.add(tuple, role);
              });
    }
    List<Tuple> filled =
        proposed.get(level).values().stream().filter(tuple -> tuple.items != null).toList();
    proposed.get(level).clear();
    tried.clear();
    dependents.clear();
    return filled;
  }

  private BitSet roles(Tuple tuple) {
    BitSet roles = new BitSet();
    for (int symbol : tuple.cell().symbols) {
      for (int role : tables.roles[symbol]) roles.set(role);
    }
    return roles;
  }

  private void join(Tuple tuple, int role, TupleIndex index) {
    TupleTables.Form form = tables.forms.get(role / 2);
    if (form.unary) propose(form, tuple, null);
    for (Tuple partner : index.partners(tuple, role)) {
      if (++steps % STEPS_PER_CHECK == 0) budget.check();
      if ((tuple.words & partner.words) != 0) continue;
      propose(form, role % 2 == 0 ? tuple : partner, role % 2 == 0 ? partner : tuple);
    }
  }

  private void propose(TupleTables.Form form, Tuple left, @Nullable Tuple right) {
    int[] bounds = joined(form.pieces, left.bounds, right == null ? left.bounds : right.bounds);
    if (bounds == null) return;
    count();
    Tuple head = tuple(bounds, left.size + (right == null ? 0 : right.size));
    head.splits.add(new Tuple.Split(form, left, right));
    if (head.size > level) return;
    agenda.add(head);
    for (Tuple child : Arrays.asList(left, right)) {
      if (child != null && child.size == level) {
        dependents.computeIfAbsent(child, key -> new ArrayList<>()).add(head);
      }
    }
  }

  private void count() {
    if (++splits % STEPS_PER_CHECK == 0) requireWithinBudget(splits);
  }

  private void requireWithinBudget(long all) {
    if (all > (long) SPLITS_PER_STATE * budget.maxStates()) throw Limits.tooMuchWork(budget);
    Limits.memory(BYTES_PER_SPLIT * all);
  }

  /**
   * Returns the bounds of what a yield makes of two tuples, or null if their pieces do not lie as
   * it says.
   */
  private int @Nullable [] joined(Yield pieces, int[] left, int[] right) {
    int[] bounds = pieces.join(left, right);
    int leastGap = tables.hasEmptyParts ? 0 : 1;
    for (int i = 2; bounds != null && i < bounds.length; i += 2) {
      if (bounds[i] < bounds[i - 1] + leastGap) return null;
    }
    return bounds;
  }

  /** Works out a tuple's items anew, and tells whether it has more than before. */
  private boolean fill(Tuple tuple) {
    budget.check();
    int from = tuple.bounds[0];
    int to = tuple.bounds[tuple.bounds.length - 1];
    if (tuple.bounds.length == 2) {
      for (int arc : arcsOut.members(from)) {
        if (terminals[arc] >= 0 && input.arcs().get(arc).to() == to) {
          filler.offer(terminals[arc], input.arcs().get(arc).logWeight());
        }
      }
      if (from == to && tables.plain.empty >= 0) filler.offer(tables.plain.empty, 0);
    } else if (tuple.bounds.length == 4 && tuple.size == 0) {
      for (int hole : tables.holes) filler.offer(hole, 0);
    }
    for (Tuple.Split split : tuple.splits) offer(split);
    Cell before = tuple.items;
    // What was kept once may be a child by now, so a second filling drops nothing.
    boolean whole = from == input.start() && input.finals().containsKey(to) && !tuple.hasGap();
    Cell cell =
        filler.finish(
            from,
            to,
            tables.plain.everything.allowed,
            before != null || whole || level == 0 ? null : beam);
    if (cell == null) return false;
    tuple.items = cell;
    tuple.weights = filler.reset(cell);
    return before == null || before.symbols.length < cell.symbols.length;
  }

  private void offer(Tuple.Split split) {
    ParseTables.Rules rules = split.form().byLeft;
    Tuple right = split.right();
    Cell rests = right == null ? null : right.cell();
    int[] symbols = split.left().cell().symbols;
    for (int i = 0; i < symbols.length && symbols[i] < rules.offsets.length - 1; i++) {
      for (int r = rules.offsets[symbols[i]]; r < rules.offsets[symbols[i] + 1]; r++) {
        int rest = rests == null ? 0 : rests.vertex(rules.right[r]);
        if (rest >= 0) {
          filler.offer(
              rules.parent[r],
              split.left().weights[i]
                  + rules.logWeight[r]
                  + (right == null ? 0 : right.weights[rest]));
        }
      }
    }
  }

  private List<Tuple> prune(List<Tuple> filled) {
    if (levelBeam == null || level == 0) return filled;
    List<Tuple> kept = levelBeam.kept(filled);
    splits -= splits(filled) - splits(kept);
    return kept;
  }

  private static long splits(List<Tuple> tuples) {
    return tuples.stream().mapToLong(tuple -> tuple.splits.size()).sum();
  }
}
