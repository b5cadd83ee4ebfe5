package sylva.parser.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.parser.algebra.FoldAlgebra;
import sylva.parser.algebra.TreeAlgebra;
import sylva.parser.algebra.TreeOp;

/** One derivation, as its operations in pre-order. */
public record Derivation(List<EdgeOp> steps, double logWeight) {
  /** The most steps that a derivation may have. */
  public static final int MAX_STEPS = 2_000_000;

  /** Chooses an edge into a vertex, and adds it to a buffer. */
  public interface Chooser {
    void choose(int vertex, Edges out);
  }

  /** Builds a derivation top-down and from left to right. */
  public static Derivation of(Hypergraph graph, Chooser chooser) {
    List<EdgeOp> steps = new ArrayList<>();
    IntArrayStack pending = IntArrayStack.newStackWith(graph.root());
    Edges edge = new Edges();
    double logWeight = 0;
    while (!pending.isEmpty()) {
      if (steps.size() == MAX_STEPS) {
        throw new InputException(
            "this tree takes more than " + MAX_STEPS + " steps to derive, which is the limit");
      }
      chooser.choose(pending.pop(), edge.cleared());
      steps.add(graph.ops().get(edge.op(0)));
      logWeight += graph.ops().logWeights()[edge.op(0)];
      if (edge.right(0) >= 0) pending.push(edge.right(0));
      if (edge.left(0) >= 0) pending.push(edge.left(0));
    }
    return new Derivation(steps, logWeight);
  }

  public Tree tree() {
    return fold(new FoldAlgebra<>((name, attributes, children) -> node(name, children)));
  }

  /** Copied arguments let a tree outgrow its derivation. */
  private static Tree node(String name, List<Tree> children) {
    Tree tree = Tree.of(name, children);
    if (tree.size() > MAX_STEPS) {
      throw new InputException(
          "this tree has more than " + MAX_STEPS + " nodes, which is the limit");
    }
    return tree;
  }

  /** Returns the tree, with each word at the position that the rules' yields give it. */
  public Tree placedTree() {
    PrimitiveIterator.OfInt positions = Arrays.stream(positions()).iterator();
    return fold(
        new FoldAlgebra<>(
            leaf ->
                leaf.kind() == TreeOp.Leaf.Kind.EMPTY
                    ? Tree.of(leaf.name())
                    : Tree.of(leaf.name()).withPosition(positions.nextInt()),
            (name, attributes, children) -> node(name, children)));
  }

  private static boolean isWord(EdgeOp op) {
    return op.tree() instanceof TreeOp.Leaf leaf && leaf.kind() != TreeOp.Leaf.Kind.EMPTY;
  }

  /** Returns the position of each word, in the order of the tree. There must be no holes. */
  private int[] positions() {
    int words = (int) steps.stream().filter(Derivation::isWord).count();
    int[] positions = new int[words];
    // Backwards, each step finds the pieces of its tails on a stack. A piece is the numbers of its
    // words.
    Deque<List<IntArrayList>> strings = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      EdgeOp op = steps.get(i);
      List<Iterator<IntArrayList>> tails =
          Stream.generate(() -> strings.pop().iterator()).limit(op.tails()).toList();
      List<IntArrayList> pieces = new ArrayList<>(List.of(new IntArrayList()));
      if (isWord(op)) pieces.get(0).add(--words);
      Yield order = op.pieces() != null ? op.pieces() : Yield.concatenation(op.tails());
      for (int at = 0; at < order.length(); at++) {
        if (order.part(at) == Yield.GAP) {
          pieces.add(new IntArrayList());
        } else {
          pieces.get(pieces.size() - 1).addAll(tails.get(order.part(at)).next());
        }
      }
      strings.push(pieces);
    }
    strings.pop().get(0).forEachWithIndex((word, position) -> positions[word] = position);
    return positions;
  }

  /** Returns, for each step, the index after the last step below it. */
  public int[] ends() {
    int[] ends = new int[steps.size()];
    for (int i = ends.length - 1; i >= 0; i--) {
      ends[i] = i + 1;
      for (int tail = 0; tail < steps.get(i).tails(); tail++) ends[i] = ends[ends[i]];
    }
    return ends;
  }

  /** Returns what an algebra makes of the tree. Its leaves are met from left to right. */
  public <T> T fold(FoldAlgebra<T> algebra) {
    return requireNonNull(evaluate(algebra).tree());
  }

  /** The values of the arguments around a step, the nearest first. */
  private record Arguments<T>(T first, @Nullable Arguments<T> others) {}

  /** A step, and how many of its tails have their values on the stack. */
  private record Frame<T>(int step, int done, @Nullable Arguments<T> arguments) {}

  /**
   * Returns the value of this term, in linear time and without recursion. An argument is evaluated
   * once, before its context, and not at all if the context drops it.
   */
  public <T> T evaluate(TreeAlgebra<T> algebra) {
    int[] ends = ends();
    long[] holes = holes(ends);
    T none = algebra.nothing();
    Deque<T> values = new ArrayDeque<>();
    Deque<Frame<T>> frames = new ArrayDeque<>();
    frames.push(new Frame<>(0, 0, null));
    while (!frames.isEmpty()) {
      Frame<T> frame = frames.pop();
      TreeOp op = steps.get(frame.step()).tree();
      int tails = op.tails().count();
      int left = frame.step() + 1;
      boolean plugs = op instanceof TreeOp.Plug;
      Arguments<T> around = frame.arguments();
      if (op instanceof TreeOp.Hole hole) {
        for (int i = 0; i < hole.index(); i++) around = requireNonNull(around).others();
        values.push(op.apply(algebra, requireNonNull(around).first(), none));
      } else if (frame.done() == tails) {
        T later = tails == 2 ? values.pop() : none;
        T earlier = tails > 0 ? values.pop() : none;
        values.push(plugs ? op.apply(algebra, later, earlier) : op.apply(algebra, earlier, later));
      } else {
        frames.push(new Frame<>(frame.step(), frame.done() + 1, around));
        if (!plugs) {
          frames.push(new Frame<>(frame.done() == 0 ? left : ends[left], 0, around));
        } else if (frame.done() == 1) {
          frames.push(new Frame<>(left, 0, new Arguments<>(values.element(), around)));
        } else if ((holes[left] & 1) != 0) {
          frames.push(new Frame<>(ends[left], 0, around));
        } else {
          values.push(none);
        }
      }
    }
    return values.pop();
  }

  /** Returns, for each step, the holes of what it derives. */
  private long[] holes(int[] ends) {
    long[] holes = new long[steps.size()];
    for (int i = holes.length - 1; i >= 0; i--) {
      int tails = steps.get(i).tails();
      holes[i] =
          steps
              .get(i)
              .tree()
              .holes(tails > 0 ? holes[i + 1] : 0, tails > 1 ? holes[ends[i + 1]] : 0);
    }
    return holes;
  }
}
