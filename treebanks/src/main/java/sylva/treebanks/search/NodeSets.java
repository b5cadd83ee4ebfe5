package sylva.treebanks.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Limits;
import sylva.logic.trees.Shape;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.SegmentBuilder;

/**
 * Evaluates node formulas a set at a time, over a whole segment. A modality is the image of a set
 * under the converse path, so its cost follows the nodes that it touches and never passes the size
 * of the segment times that of the path.
 */
final class NodeSets {
  private static final int STEPS_PER_STATE = 10;

  private final Worker worker;
  private final Map<Formula, long[]> known = new HashMap<>();
  private final Map<Formula, int[]> totals = new HashMap<>();
  private long steps;

  NodeSets(Worker worker) {
    this.worker = worker;
  }

  void clear() {
    known.clear();
    totals.clear();
  }

  /** Returns the nodes of a formula in normal form. The set must not be changed. */
  long[] of(Formula f) {
    long[] set = known.get(f);
    if (set == null) {
      worker.budget.check();
      set = compute(f);
      known.put(f, set);
    }
    return set;
  }

  private long[] compute(Formula f) {
    Segment segment = worker.segment();
    int size = segment.size();
    return switch (f.op()) {
      case FALSE -> Bits.none(size);
      case TRUE -> Bits.complement(Bits.none(size), size);
      case ROOT, LEAF, FIRST, LAST -> segment.flagged(f.op());
      case TEST -> worker.passing(f.test());
      case NOT -> Bits.complement(of(f.body()), size);
      case AND, OR -> {
        boolean all = f.op() == Formula.Op.AND;
        long[] set = of(f.operands().get(0));
        for (int i = 1; i < f.operands().size() && !(all && Bits.next(set, 0) < 0); i++) {
          set = all ? narrow(set, f.operands().get(i)) : Bits.or(set, of(f.operands().get(i)));
        }
        yield set;
      }
      case IFF -> Bits.complement(Bits.xor(of(f.operands().get(0)), of(f.body())), size);
      case BOX -> Bits.complement(of(worker.normalForm.not(f)), size);
      case DIAMOND -> sources(f.path(), of(f.body()));
      case WITHIN -> within(f, of(Formula.TRUE));
      case DEFINED -> {
        Counting count = f.definition().count();
        yield count != null
            ? atLeast(count)
            : worker.selector(new Selection(f.body(), f.variables())).nodes();
      }
      default ->
          throw new IllegalArgumentException("not a node formula in normal form: " + f.brief());
    };
  }

  /** A subtree is a run of nodes, so its count is a difference of two running totals. */
  private long[] atLeast(Counting count) {
    Shape shape = worker.segment().shape();
    int[] before = totals.get(count.counted());
    if (before == null) {
      long[] counted = of(worker.normalForm.of(count.counted()));
      before = new int[shape.size() + 1];
      for (int node = 0; node < shape.size(); node++) {
        before[node + 1] = before[node] + (Bits.has(counted, node) ? 1 : 0);
      }
      totals.put(count.counted(), before);
    }
    long[] set = Bits.none(shape.size());
    for (int node = 0; node < shape.size(); node++) {
      if (before[shape.end(node)] - before[node + 1] >= count.least()) Bits.add(set, node);
    }
    return set;
  }

  /**
   * Evaluates the body on copies of the candidates' subtrees, a segment of them at a time. That
   * works for any body, and costs the sum of their sizes.
   */
  private long[] within(Formula f, long[] candidates) {
    Segment segment = worker.segment();
    long[] set = Bits.none(segment.size());
    for (int node = Bits.next(candidates, 0); node >= 0; ) {
      SegmentBuilder copies = new SegmentBuilder(segment.file(), segment.vocabulary(), 0);
      IntArrayList roots = new IntArrayList();
      for (;
          node >= 0 && copies.size() < SegmentBuilder.NODES;
          node = Bits.next(candidates, node + 1)) {
        copies.add(segment, node, new Origin(0, 0, null));
        roots.add(node);
      }
      Segment subtrees = copies.buildCopy();
      Worker inner = worker.inner();
      inner.aim(subtrees);
      long[] holding = inner.sets.of(f.body());
      for (int i = 0; i < roots.size(); i++) {
        if (Bits.has(holding, subtrees.root(i))) Bits.add(set, roots.get(i));
      }
    }
    return set;
  }

  /**
   * Intersects a set with a formula. If few trees have a member, a modality looks only at those.
   */
  private long[] narrow(long[] set, Formula f) {
    Segment segment = worker.segment();
    if (f.op() == Formula.Op.WITHIN && !known.containsKey(f)) return within(f, set);
    boolean modal = f.op() == Formula.Op.DIAMOND || f.op() == Formula.Op.BOX;
    if (!modal || known.containsKey(f) || Bits.count(set) > segment.trees()) {
      return Bits.and(set, of(f));
    }
    long[] near = new long[set.length];
    Counts.ofNodes(segment, set).trees().stream()
        .forEach(tree -> Bits.addRange(near, segment.root(tree), segment.root(tree + 1)));
    boolean some = f.op() == Formula.Op.DIAMOND;
    long[] found =
        sources(f.path(), Bits.and(near, of(some ? f.body() : worker.normalForm.not(f.body()))));
    return Bits.and(set, some ? found : Bits.complement(found, segment.size()));
  }

  private long[] sources(PathFormula path, long[] targets) {
    long outer = steps;
    steps = 0;
    long[] sources = image(worker.normalForm.converse(path), targets);
    steps = outer;
    return sources;
  }

  private long[] image(PathFormula path, long[] from) {
    // Paths that are defined by doubling can be exponentially long.
    if (++steps % 1024 == 0) {
      worker.budget.check();
      if (steps > (long) STEPS_PER_STATE * worker.budget.maxStates()) {
        throw Limits.tooMuchWork(worker.budget).blaming(path.brief());
      }
    }
    Segment segment = worker.segment();
    return switch (path.op()) {
      case SELF -> from;
      case TEST -> Bits.and(from, of(path.formula()));
      case DOWN, UP, LEFT, RIGHT, NEXT_WORD, PREVIOUS_WORD ->
          AxisImages.once(path.op(), segment, from);
      case SEQUENCE -> {
        long[] set = from;
        for (PathFormula step : path.operands()) set = image(step, set);
        yield set;
      }
      case UNION -> {
        long[] set = new long[from.length];
        for (PathFormula choice : path.operands()) set = Bits.or(set, image(choice, from));
        yield set;
      }
      case STAR, PLUS -> {
        if (!path.inner().isMove()) yield repeated(path, from);
        long[] set = AxisImages.repeatedly(path.inner().op(), segment, from, null);
        yield path.op() == PathFormula.PathOp.STAR ? Bits.or(set, from) : set;
      }
      default -> worker.pathAutomaton(path).image(from);
    };
  }

  /** A loop of one move between tests is a filtered walk; any other loop needs its automaton. */
  private long[] repeated(PathFormula loop, long[] from) {
    List<PathFormula> steps =
        loop.inner().op() == PathFormula.PathOp.SEQUENCE ? loop.inner().operands() : List.of();
    int move = steps.size() == 2 && steps.get(0).op() == PathFormula.PathOp.TEST ? 1 : 0;
    if (steps.size() != 2
        || !steps.get(move).isMove()
        || steps.get(1 - move).op() != PathFormula.PathOp.TEST) {
      return worker.pathAutomaton(loop).image(from);
    }
    long[] passing = of(steps.get(1 - move).formula());
    long[] set =
        AxisImages.repeatedly(
            steps.get(move).op(),
            worker.segment(),
            move == 1 ? Bits.and(from, passing) : from,
            passing);
    if (move == 0) set = Bits.and(set, passing);
    return loop.op() == PathFormula.PathOp.STAR ? Bits.or(set, from) : set;
  }
}
