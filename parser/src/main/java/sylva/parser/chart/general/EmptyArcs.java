package sylva.parser.chart.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.Chart;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.product.PlacedGraph;

/**
 * Lets a chart that knows no empty arcs parse a lattice that has some, cycles of them included.
 *
 * <p>An empty arc belongs to the word after it, or else to the end. So the chart is made for a
 * <em>skeleton</em>: a word's arc is copied to each state from which empty arcs lead to it, and
 * such a state is final if they lead to a final one. Then each edge that reads a copy gets those
 * empty paths back, as chain rules above it. Each path of the lattice thus counts once. Not
 * thread-safe.
 */
public final class EmptyArcs {
  private static final int BYTES_PER_ARC = 100;

  private final Wsa lattice;
  private final Groups arcsOut;

  /**
   * By the skeleton's arc, the state of the lattice where it starts, and the arc that it copies.
   */
  private final IntArrayList starts = new IntArrayList();

  private final IntArrayList copied = new IntArrayList();
  private final IntIntHashMap stateOfName = new IntIntHashMap();
  private final Wsa skeleton;
  private final Edges edges = new Edges();
  private final Numbering<EdgeOp> newOps = new Numbering<>();

  /** By vertex, the chart's vertex whose place it has. */
  private final IntArrayList owners = new IntArrayList();

  private EmptyArcs(Wsa lattice, Budget budget) {
    this.lattice = lattice;
    arcsOut = lattice.arcsOut();
    BitSet entered = new BitSet();
    entered.set(lattice.start());
    lattice.arcs().stream().filter(arc -> arc.word() != null).forEach(arc -> entered.set(arc.to()));
    List<Wsa.Arc> arcs = new ArrayList<>();
    Map<Integer, Double> finals = new TreeMap<>();
    for (int start : entered.stream().toArray()) {
      budget.check();
      stateOfName.put(lattice.name(start), start);
      for (int state : closure(start).values()) {
        if (lattice.finals().containsKey(state)) finals.put(lattice.name(start), 0.0);
        for (int number : arcsOut.members(state)) {
          Wsa.Arc arc = lattice.arcs().get(number);
          if (arc.word() == null) continue;
          arcs.add(
              new Wsa.Arc(
                  lattice.name(start), lattice.name(arc.to()), arc.word(), arc.logWeight()));
          starts.add(start);
          copied.add(number);
        }
      }
      Limits.memory((long) BYTES_PER_ARC * arcs.size());
    }
    // Each of these arcs lies on an accepted path, so none is trimmed and they keep their numbers.
    skeleton = new Wsa(lattice.name(lattice.start()), arcs, finals);
  }

  /**
   * Returns the chart of any input.
   *
   * @param parser makes the chart of an input without empty arcs, whose edges name the arcs they
   *     read
   */
  public static Chart parse(Input input, Function<Input, Chart> parser, Budget budget) {
    if (!input.automaton().hasEmptyArcs()) return parser.apply(input);
    EmptyArcs arcs = new EmptyArcs(input.automaton(), budget);
    int[] terminals =
        Arrays.stream(arcs.copied.toArray()).map(arc -> input.terminals()[arc]).toArray();
    return arcs.restored(
        parser.apply(
            new Input(arcs.skeleton, terminals, null, input.standIn(), input.unknownWords())),
        budget);
  }

  /** Returns the states that empty arcs lead to from one, which is the first. */
  private Numbering<Integer> closure(int start) {
    Numbering<Integer> reached = new Numbering<>();
    reached.add(start);
    for (int i = 0; i < reached.size(); i++) {
      for (int number : arcsOut.members(reached.get(i))) {
        if (lattice.arcs().get(number).word() == null) reached.add(lattice.arcs().get(number).to());
      }
    }
    return reached;
  }

  private Chart restored(Chart chart, Budget budget) {
    IntStream.range(0, chart.vertices()).forEach(owners::add);
    Edges block = new Edges();
    for (int number = 0; number < chart.blocks(); number++) {
      budget.check();
      chart.edges(number, block.cleared());
      for (int e = 0; e < block.size(); e++) {
        int head = block.head(e);
        for (int arc : chart.ops().get(block.op(e)).arcs()) {
          head = belowEmptyPaths(head, arc, chart.ops().size());
        }
        edges.add(head, block.op(e), block.left(e), block.right(e));
      }
    }
    return PlacedGraph.of(
        owners.size(),
        chart.root(),
        chart.ops().plus(newOps.values()),
        edges,
        vertex -> chart.bounds(owners.get(vertex)));
  }

  /**
   * Adds a chain from a vertex down for each empty path that an arc of the skeleton, or one of its
   * final states, stands for. Returns the new vertex where they all end.
   */
  private int belowEmptyPaths(int top, int arc, int firstOp) {
    boolean isEnd = arc >= copied.size();
    Numbering<Integer> states =
        closure(isEnd ? stateOfName.get(skeleton.name(arc - copied.size())) : starts.get(arc));
    int first = owners.size();
    int bottom = first + states.size();
    for (int i = 0; i <= states.size(); i++) owners.add(owners.get(top));
    edges.add(top, firstOp + newOps.add(EdgeOp.chain(0)), first, -1);
    for (int i = 0; i < states.size(); i++) {
      int state = states.get(i);
      for (int number : arcsOut.members(state)) {
        Wsa.Arc out = lattice.arcs().get(number);
        if (out.word() == null) {
          edges.add(
              first + i,
              firstOp + newOps.add(EdgeOp.chain(out.logWeight())),
              first + states.find(out.to()),
              -1);
        } else if (!isEnd && number == copied.get(arc)) {
          edges.add(first + i, firstOp + newOps.add(EdgeOp.chain(0)), bottom, -1);
        }
      }
      Double end = isEnd ? lattice.finals().get(state) : null;
      if (end != null) edges.add(first + i, firstOp + newOps.add(EdgeOp.chain(end)), bottom, -1);
    }
    return bottom;
  }
}
