package sylva.treebanks.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.Names;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;

/**
 * Evaluates a first-order formula by backtracking. Each variable runs over what a path reaches from
 * one that is already bound, and its node formulas are looked up in sets. This is fast on real
 * queries and can compare data and follow the words, but may take exponential time, so it can be
 * given a limit of work. Not thread-safe.
 */
public final class Join {
  /** The limit of work was reached. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  private static final int CHECK_EVERY = 1 << 16;

  private final Worker worker;
  private final BooleanSupplier program;
  private final List<Members> members = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private final int arity;
  private final int given;
  private final boolean showsBindings;

  /** Pairs of slot and node: the bindings that the last success rests on. */
  private final NodeList trail = new NodeList();

  private final int[] values;
  private Consumer<int[]> sink = tuple -> {};
  private @Nullable Segment prepared;
  private int root;
  private long starts;
  private long allowance;
  private long untilCheck;

  /**
   * The first {@code given} variables come from the caller. A part under a set quantifier is left
   * to its automaton. Only with {@code showsBindings} are {@link #bindings} complete.
   */
  Join(Worker worker, Formula formula, List<String> variables, int given, boolean showsBindings) {
    this.given = Math.min(given, variables.size());
    this.showsBindings = showsBindings;
    this.worker = worker;
    this.arity = variables.size();
    Map<String, Integer> slots = new HashMap<>();
    for (String variable : variables.subList(0, this.given)) slots.put(variable, slot(variable));
    int[] order = new int[arity];
    program =
        block(
            variables.subList(this.given, arity),
            formula,
            slots,
            bound -> {
              Arrays.setAll(order, i -> requireNonNull(bound.get(variables.get(i))));
              return () -> emit(order);
            });
    values = new int[names.size()];
  }

  private boolean emit(int[] order) {
    int[] tuple = new int[arity];
    for (int i = 0; i < arity; i++) tuple[i] = values[order[i]];
    sink.accept(tuple);
    return arity == given;
  }

  /** Starts on a tree, with a limit on the work for all of it. */
  void start(int treeRoot, long work) {
    root = treeRoot;
    starts++;
    allowance = work;
    if (!worker.segment().equals(prepared)) {
      for (Members set : members) set.nodes = null;
    }
    prepared = worker.segment();
  }

  /**
   * Reports, in no order, the tuples that start with a node; with no variables, any node will do.
   * With at most one variable, returns whether there is a tuple.
   */
  boolean solve(int first, Consumer<int[]> tuples) {
    if (arity > 0) values[0] = first;
    sink = tuples;
    trail.truncate(0);
    return program.getAsBoolean();
  }

  /** Tells whether a tuple is a solution, if all variables are given. */
  boolean holds(int[] tuple) {
    System.arraycopy(tuple, 0, values, 0, arity);
    trail.truncate(0);
    return program.getAsBoolean();
  }

  /** Returns the quantified variables that the last tuple of one node rests on, and their nodes. */
  Map<String, Integer> bindings() {
    Map<Integer, Integer> bySlot = new TreeMap<>();
    for (int i = 0; i < trail.size(); i += 2) bySlot.put(trail.get(i), trail.get(i + 1));
    Map<String, Integer> bindings = new LinkedHashMap<>();
    bySlot.forEach((slot, node) -> bindings.put(names.get(slot), node));
    return bindings;
  }

  private int slot(String variable) {
    names.add(variable);
    return names.size() - 1;
  }

  /** Binds variables one by one, testing each conjunct as early as it can be, then goes on. */
  private BooleanSupplier block(
      List<String> variables,
      Formula body,
      Map<String, Integer> outer,
      Function<Map<String, Integer>, BooleanSupplier> then) {
    Map<String, Integer> slots = new HashMap<>(outer);
    variables.forEach(slots::remove);
    List<Formula> waiting = new ArrayList<>();
    for (Term term : body.subterms(part -> ((Formula) part).op() != Op.AND)) {
      if (((Formula) term).op() != Op.AND) waiting.add((Formula) term);
    }
    return bind(new ArrayList<>(variables), waiting, slots, then);
  }

  private BooleanSupplier bind(
      List<String> unbound,
      List<Formula> waiting,
      Map<String, Integer> slots,
      Function<Map<String, Integer>, BooleanSupplier> then) {
    List<Formula> ready =
        waiting.stream()
            .filter(f -> slots.keySet().containsAll(f.free()))
            .sorted(Comparator.comparing(f -> f.op() != Op.AT))
            .toList();
    waiting.removeAll(ready);
    List<BooleanSupplier> steps = new ArrayList<>();
    for (Formula conjunct : ready) steps.add(test(conjunct, slots));
    if (unbound.isEmpty()) {
      steps.add(then.apply(slots));
    } else {
      Formula link =
          waiting.stream()
              .filter(
                  f ->
                      f.op() == Op.REACHES
                          && slots.containsKey(f.variable()) != slots.containsKey(f.other()))
              .min(
                  Comparator.comparing(
                      f -> !f.path().isMove() && f.path().op() != PathFormula.PathOp.SELF))
              .orElse(null);
      String variable =
          link == null
              ? unbound.get(0)
              : slots.containsKey(link.variable()) ? link.other() : link.variable();
      Supplier<NodeList> range =
          link == null ? everywhere() : image(link, slots.containsKey(link.variable()), slots);
      waiting.remove(link);
      unbound.remove(variable);
      int slot = slot(variable);
      slots.put(variable, slot);
      BooleanSupplier rest = bind(unbound, waiting, slots, then);
      steps.add(() -> any(range.get(), slot, rest));
    }
    return all(steps.toArray(BooleanSupplier[]::new));
  }

  private boolean any(NodeList range, int slot, BooleanSupplier rest) {
    spend(range.size());
    for (int i = 0; i < range.size(); i++) {
      values[slot] = range.get(i);
      if (rest.getAsBoolean()) {
        trail.add(slot, values[slot]);
        return true;
      }
    }
    return false;
  }

  private BooleanSupplier all(BooleanSupplier[] steps) {
    return steps.length == 1
        ? steps[0]
        : () -> {
          int mark = trail.size();
          for (BooleanSupplier step : steps) {
            if (!step.getAsBoolean()) {
              trail.truncate(mark);
              return false;
            }
          }
          return true;
        };
  }

  private BooleanSupplier test(Formula f, Map<String, Integer> slots) {
    // Shared subformulas are compiled once for each use, which can be exponential.
    if (++allowance > worker.budget.maxStates()) throw new Exhausted();
    if (bindsSet(f)) return byAutomaton(f, slots);
    boolean closed = f.free().isEmpty() && f.op() == Op.EXISTS && !slots.isEmpty();
    if (closed && !showsBindings) return oncePerTree(test(f, Map.of()));
    return switch (f.op()) {
      case TRUE, FALSE -> () -> f.op() == Op.TRUE;
      case AT -> {
        Members set = new Members(worker.normalForm.of(f.body()));
        members.add(set);
        int slot = requireNonNull(slots.get(f.variable()));
        yield () -> set.has(values[slot]);
      }
      case REACHES -> {
        PairTests.PairTest direct = PairTests.of(f.path());
        int from = requireNonNull(slots.get(f.variable()));
        int to = requireNonNull(slots.get(f.other()));
        if (direct != null) yield () -> direct.holds(worker.segment(), values[from], values[to]);
        boolean forward = from <= to;
        Supplier<NodeList> image = image(f, forward, slots);
        int target = forward ? to : from;
        yield () -> image.get().contains(values[target]);
      }
      case SAME -> {
        int left = requireNonNull(slots.get(f.variable()));
        int right = requireNonNull(slots.get(f.other()));
        NodeData first = new NodeData(worker, f.comparison().left());
        NodeData second = new NodeData(worker, f.comparison().right());
        yield () -> f.comparison().holds(first.of(values[left]), second.of(values[right]));
      }
      case EXISTS -> block(f.variables(), f.body(), slots, bound -> () -> true);
      case FORALL -> not(test(worker.normalForm.not(f), slots));
      case NOT -> not(test(f.body(), slots));
      default ->
          connective(
              f.op(),
              f.operands().stream()
                  .map(operand -> test(operand, slots))
                  .toArray(BooleanSupplier[]::new));
    };
  }

  static boolean bindsSet(Formula f) {
    return (f.op() == Op.EXISTS || f.op() == Op.FORALL) && Names.isSet(f.variable());
  }

  private BooleanSupplier byAutomaton(Formula f, Map<String, Integer> slots) {
    Selection part = new Selection(f, f.freeNodes());
    int[] own =
        part.variables().stream()
            .mapToInt(variable -> requireNonNull(slots.get(variable)))
            .toArray();
    return () ->
        worker
            .selector(part)
            .tuplesAt(root)
            .contains(Arrays.stream(own).map(slot -> values[slot]).toArray());
  }

  private BooleanSupplier connective(Op op, BooleanSupplier[] operands) {
    if (op == Op.AND) return all(operands);
    if (op == Op.IFF) return () -> operands[0].getAsBoolean() == operands[1].getAsBoolean();
    return () -> {
      for (BooleanSupplier operand : operands) {
        if (operand.getAsBoolean()) return true;
      }
      return false;
    };
  }

  private BooleanSupplier not(BooleanSupplier operand) {
    return () -> {
      int mark = trail.size();
      boolean holds = operand.getAsBoolean();
      trail.truncate(mark);
      return !holds;
    };
  }

  private Supplier<NodeList> everywhere() {
    NodeList nodes = new NodeList();
    return () -> {
      nodes.truncate(0);
      for (int node = root; node < worker.segment().shape().end(root); node++) nodes.add(node);
      return nodes;
    };
  }

  /** Supplies, in pre-order, what an atom's path reaches from one end. It keeps its last answer. */
  private Supplier<NodeList> image(Formula link, boolean forward, Map<String, Integer> slots) {
    PathFormula path = worker.normalForm.of(link.path());
    PathAutomaton automaton =
        worker.pathAutomaton(forward ? path : worker.normalForm.converse(path));
    int slot = requireNonNull(slots.get(forward ? link.variable() : link.other()));
    return new Supplier<>() {
      private final NodeList reached = new NodeList();
      private @Nullable Segment segment;
      private int source;

      @Override
      public NodeList get() {
        if (source != values[slot] || !worker.segment().equals(segment)) {
          int work = automaton.from(values[slot], reached);
          reached.sort();
          source = values[slot];
          segment = worker.segment();
          spend(work);
        }
        return reached;
      }
    };
  }

  /** A part that speaks of the whole tree has one answer for all tuples. */
  private BooleanSupplier oncePerTree(BooleanSupplier sentence) {
    return new BooleanSupplier() {
      private long known = -1;
      private boolean answer;

      @Override
      public boolean getAsBoolean() {
        if (known != starts) answer = sentence.getAsBoolean();
        known = starts;
        return answer;
      }
    };
  }

  private void spend(int work) {
    allowance -= work + 1L;
    if (allowance < 0) throw new Exhausted();
    untilCheck -= work + 1L;
    if (untilCheck < 0) {
      untilCheck = CHECK_EVERY;
      worker.budget.check();
    }
  }

  /** The nodes of a formula in the segment at hand, computed when first needed. */
  private final class Members {
    final Formula formula;
    long @Nullable [] nodes;

    Members(Formula formula) {
      this.formula = formula;
    }

    boolean has(int node) {
      if (nodes == null) nodes = worker.sets.of(formula);
      return Bits.has(nodes, node);
    }
  }
}
