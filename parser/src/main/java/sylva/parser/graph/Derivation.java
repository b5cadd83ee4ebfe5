package sylva.parser.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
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

  /** Computes a value for each node, bottom-up, from its operation and its children's values. */
  public <T> T fold(BiFunction<EdgeOp, List<T>, T> node) {
    // Read backwards, each step finds its tails' values, and how many there are, on two stacks.
    Deque<T> values = new ArrayDeque<>();
    IntArrayStack lengths = new IntArrayStack();
    for (int i = steps.size() - 1; i >= 0; i--) {
      EdgeOp op = steps.get(i);
      int length =
          op.isLeaf() ? 0 : lengths.pop() + (op.rest() == EdgeOp.Rest.NONE ? 0 : lengths.pop());
      if (op.makesNode()) {
        List<T> children = new ArrayList<>();
        while (children.size() < length) children.add(values.pop());
        values.push(node.apply(op, children));
      }
      lengths.push(op.makesNode() ? 1 : length);
    }
    return values.pop();
  }
}
