package sylva.parser.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The algebra of trees themselves, or of anything that is computed node by node from the bottom up.
 * Lists are joined in constant time, and laid out once, when they become children.
 *
 * @param <T> what a tree is made into
 */
public final class FoldAlgebra<T> implements TreeAlgebra<FoldAlgebra.Value<T>> {
  /** Makes the value of one node from those of its children. */
  public interface NodeMaker<T> {
    T make(String name, Function<String, @Nullable String> attributes, List<T> children);
  }

  /** A tree, a label, or a list: empty, or two parts that are trees or lists. */
  public record Value<T>(
      @Nullable T tree,
      @Nullable Label label,
      @Nullable Value<T> first,
      @Nullable Value<T> second) {}

  private final Function<TreeOp.Leaf, T> leaves;
  private final NodeMaker<T> nodes;
  private final Value<T> nothing = new Value<>(null, null, null, null);

  public FoldAlgebra(NodeMaker<T> nodes) {
    this(leaf -> nodes.make(leaf.name(), Label.NO_ATTRIBUTES, List.of()), nodes);
  }

  public FoldAlgebra(Function<TreeOp.Leaf, T> leaves, NodeMaker<T> nodes) {
    this.leaves = leaves;
    this.nodes = nodes;
  }

  @Override
  public Value<T> leaf(TreeOp.Leaf leaf) {
    return new Value<>(leaves.apply(leaf), null, null, null);
  }

  @Override
  public Value<T> label(Label label) {
    return new Value<>(null, label, null, null);
  }

  @Override
  public Value<T> nothing() {
    return nothing;
  }

  @Override
  public Value<T> prepend(Value<T> tree, Value<T> list) {
    return concat(tree, list);
  }

  @Override
  public Value<T> concat(Value<T> first, Value<T> second) {
    return new Value<>(null, null, first, second);
  }

  @Override
  public Value<T> node(Value<T> label, Value<T> children) {
    Label chain = Objects.requireNonNull(label.label());
    List<T> below = trees(children);
    for (int i = chain.names().size() - 1; i >= 0; i--) {
      below = List.of(nodes.make(chain.names().get(i), chain.attributes(), below));
    }
    return new Value<>(below.get(0), null, null, null);
  }

  private List<T> trees(Value<T> list) {
    List<T> trees = new ArrayList<>();
    Deque<Value<T>> pending = new ArrayDeque<>(4);
    for (pending.push(list); !pending.isEmpty(); ) {
      Value<T> part = pending.pop();
      if (part.tree() != null) trees.add(part.tree());
      if (part.second() != null) pending.push(part.second());
      if (part.first() != null) pending.push(part.first());
    }
    return trees;
  }
}
