package sylva.treebanks.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.PathFormula.PathOp;
import sylva.logic.formula.Selection;
import sylva.logic.support.Limits;
import sylva.logic.trees.Shape;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;

/** Follows any path, by a search of its finite automaton times the tree. Not thread-safe. */
final class PathAutomaton {
  private static final int START = 0;
  private static final int END = 1;

  /** An arc of the automaton: a move, a test, {@code self}, or one step of {@code tc}. */
  private static final class Arc {
    final PathFormula step;
    final int target;
    long[] passing = {};

    Arc(PathFormula step, int target) {
      this.step = step;
      this.target = target;
    }
  }

  private final Worker worker;
  private final List<List<Arc>> building = new ArrayList<>();
  private final Arc[][] arcs;
  private final NodeList visits = new NodeList();
  private long[][] seen = {};
  private @Nullable Segment prepared;
  private int size;

  PathAutomaton(Worker worker, PathFormula path) {
    this.worker = worker;
    try {
      connect(state(), path, state());
    } catch (BudgetException e) {
      throw e.blaming(path.brief());
    }
    arcs = building.stream().map(list -> list.toArray(Arc[]::new)).toArray(Arc[][]::new);
  }

  private int state() {
    building.add(new ArrayList<>());
    return building.size() - 1;
  }

  /** Adds no arc into {@code from} and none out of {@code to}, unless the two are one state. */
  private void connect(int from, PathFormula path, int to) {
    if (++size % 1024 == 0) Limits.states(worker.budget, size);
    switch (path.op()) {
      case SEQUENCE -> {
        int at = from;
        for (int i = 0; i < path.operands().size(); i++) {
          int next = i + 1 == path.operands().size() ? to : state();
          connect(at, path.operands().get(i), next);
          at = next;
        }
      }
      case UNION -> path.operands().forEach(choice -> connect(from, choice, to));
      case STAR, PLUS, TC -> {
        int before = state();
        int after = path.op() == PathOp.PLUS ? state() : before;
        connect(from, PathFormula.SELF, before);
        if (path.op() == PathOp.TC) {
          building.get(before).add(new Arc(path, after));
        } else {
          connect(before, path.inner(), after);
        }
        if (after != before) connect(after, PathFormula.SELF, before);
        connect(after, PathFormula.SELF, to);
      }
      default -> building.get(from).add(new Arc(path, to));
    }
  }

  /** Returns the nodes that the path reaches from any of a set. */
  long[] image(long[] from) {
    prepare();
    Shape shape = worker.segment().shape();
    long[] result = new long[from.length];
    NodeList reached = new NodeList();
    for (int node = Bits.next(from, 0); node >= 0; ) {
      // A tree at a time, so that the visits to be undone stay few.
      int end = shape.end(worker.segment().root(worker.segment().treeOf(node)));
      for (; node >= 0 && node < end; node = Bits.next(from, node + 1)) visit(START, node);
      run(reached);
      for (int i = 0; i < reached.size(); i++) Bits.add(result, reached.get(i));
    }
    return result;
  }

  /** Fills a list with the nodes that the path reaches from one, and returns the work that took. */
  int from(int node, NodeList reached) {
    prepare();
    visit(START, node);
    return run(reached);
  }

  private void prepare() {
    Segment segment = worker.segment();
    if (segment.equals(prepared)) return;
    for (Arc[] out : arcs) {
      for (Arc arc : out) {
        if (arc.step.op() == PathOp.TEST) arc.passing = worker.sets.of(arc.step.formula());
      }
    }
    if (seen.length == 0 || seen[0].length << 6 < segment.size()) {
      Limits.memory((long) arcs.length * segment.size() / Byte.SIZE);
      seen = new long[arcs.length][(segment.size() >> 6) + 1];
    }
    prepared = segment;
  }

  private int run(NodeList reached) {
    Shape shape = worker.segment().shape();
    reached.truncate(0);
    try {
      for (int i = 0; i < visits.size(); i += 2) {
        int state = visits.get(i);
        int node = visits.get(i + 1);
        if (state == END) reached.add(node);
        for (Arc arc : arcs[state]) follow(arc, shape, node);
      }
      return visits.size();
    } finally {
      for (int i = 0; i < visits.size(); i += 2) {
        seen[visits.get(i)][visits.get(i + 1) >> 6] = 0;
      }
      visits.truncate(0);
    }
  }

  private void follow(Arc arc, Shape shape, int node) {
    switch (arc.step.op()) {
      case UP -> visit(arc.target, shape.parent(node));
      case LEFT -> visit(arc.target, shape.previous(node));
      case RIGHT -> visit(arc.target, shape.next(node));
      case DOWN -> {
        for (int child = node + 1; child < shape.end(node); child = shape.end(child)) {
          visit(arc.target, child);
        }
      }
      case NEXT_WORD, PREVIOUS_WORD ->
          visit(
              arc.target, worker.segment().words().step(node, AxisImages.direction(arc.step.op())));
      case TEST -> visit(arc.target, Bits.has(arc.passing, node) ? node : -1);
      case TC -> {
        Selector step = worker.selector(new Selection(arc.step.formula(), arc.step.variables()));
        for (int[] pair : step.tuplesAt(node).subSet(new int[] {node}, new int[] {node + 1})) {
          visit(arc.target, pair[1]);
        }
      }
      default -> visit(arc.target, node);
    }
  }

  private void visit(int state, int node) {
    if (node < 0 || Bits.has(seen[state], node)) return;
    Bits.add(seen[state], node);
    visits.add(state, node);
  }
}
