package sylva.parser.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;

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
    return fold((op, children) -> Tree.of(op.label(), children));
  }

  /** Returns the tree, with each word at the position that the rules' yields give it. */
  public Tree placedTree() {
    int[] positions = positions();
    // The fold meets the words from the last to the first.
    int[] unplaced = {positions.length};
    return fold(
        (op, children) ->
            op.isLeaf() && op.kind() != EdgeOp.Kind.EMPTY
                ? Tree.of(op.label()).withPosition(positions[--unplaced[0]])
                : Tree.of(op.label(), children));
  }

  /** Returns the position of each word, in the order of the tree. There must be no holes. */
  private int[] positions() {
    int words =
        (int) steps.stream().filter(op -> op.isLeaf() && op.kind() != EdgeOp.Kind.EMPTY).count();
    int[] positions = new int[words];
    // Backwards, each step finds the pieces of its tails on a stack. A piece is the numbers of its
    // words.
    Deque<List<IntArrayList>> strings = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      EdgeOp op = steps.get(i);
      List<Iterator<IntArrayList>> tails =
          Stream.generate(() -> strings.pop().iterator()).limit(op.tails()).toList();
      List<IntArrayList> pieces = new ArrayList<>(List.of(new IntArrayList()));
      if (op.isLeaf() && op.kind() != EdgeOp.Kind.EMPTY) pieces.get(0).add(--words);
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

  /** A step still to be taken, and the one that fills the hole below it. */
  private record Pending(int step, @Nullable Pending filler) {}

  /** Returns the steps of the derived tree: each hole is replaced by what is plugged into it. */
  private List<EdgeOp> plugged() {
    if (steps.stream().noneMatch(op -> op.kind() == EdgeOp.Kind.PLUG)) return steps;
    int[] ends = ends();
    List<EdgeOp> derived = new ArrayList<>();
    Deque<Pending> pending = new ArrayDeque<>(List.of(new Pending(0, null)));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      EdgeOp op = steps.get(next.step());
      int left = next.step() + 1;
      switch (op.kind()) {
        case HOLE -> pending.push(requireNonNull(next.filler()));
        case PLUG -> pending.push(new Pending(left, new Pending(ends[left], next.filler())));
        default -> {
          derived.add(op);
          if (op.tails() == 2) pending.push(new Pending(ends[left], next.filler()));
          if (op.tails() > 0) pending.push(new Pending(left, next.filler()));
        }
      }
    }
    return derived;
  }

  /** Computes a value for each node, bottom-up, from its operation and its children's values. */
  public <T> T fold(BiFunction<EdgeOp, List<T>, T> node) {
    // Read backwards, each step finds its tails' values, and how many there are, on two stacks.
    Deque<T> values = new ArrayDeque<>();
    IntArrayStack lengths = new IntArrayStack();
    List<EdgeOp> derived = plugged();
    for (int i = derived.size() - 1; i >= 0; i--) {
      EdgeOp op = derived.get(i);
      if (op.kind() == EdgeOp.Kind.LABEL) continue;
      boolean isParent = op.kind() == EdgeOp.Kind.PARENT;
      int length = 0;
      for (int tail = isParent ? 1 : 0; tail < op.tails(); tail++) length += lengths.pop();
      for (EdgeOp maker :
          isParent
              ? innermostFirst(derived.get(i + 1))
              : op.makesNode() ? List.of(op) : List.<EdgeOp>of()) {
        List<T> children = new ArrayList<>();
        while (children.size() < length) children.add(values.pop());
        values.push(node.apply(maker, children));
        length = 1;
      }
      lengths.push(length);
    }
    return values.pop();
  }

  /** Returns an operation for each node of a label's unary chain. */
  private static List<EdgeOp> innermostFirst(EdgeOp label) {
    EdgeOp.Labelling chain = requireNonNull(label.labelling());
    List<EdgeOp> nodes = new ArrayList<>();
    chain.labels().forEach(each -> nodes.add(0, EdgeOp.label(each, chain, 0)));
    return nodes;
  }
}
