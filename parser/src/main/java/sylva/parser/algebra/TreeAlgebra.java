package sylva.parser.algebra;

/**
 * One meaning of the operations that build trees: the trees themselves, the states of an automaton,
 * the right sides of exported rules, or the parts of a gold tree that they match.
 *
 * <p>A value stands for a tree, a list of siblings or a label. Terms that build the same tree must
 * have the same meaning, so an instance keeps these laws, which {@code AlgebraLawsTest} checks:
 *
 * <ul>
 *   <li>{@code concat} is associative, and {@code concat(prepend(t, nothing), s) = prepend(t, s)};
 *   <li>{@code node(l, children(t, s)) = node(l, prepend(t, s))};
 *   <li>a label of several names is one node above another, and a node over nothing is a leaf;
 *   <li>plugging a tree into a context is building the context with that tree in each of its holes.
 * </ul>
 *
 * @param <T> the values
 */
public interface TreeAlgebra<T> {
  T leaf(TreeOp.Leaf leaf);

  T label(Label label);

  /** Returns the list of no trees. */
  T nothing();

  /** Returns the list that is a tree and then a list. */
  T prepend(T tree, T list);

  /** Returns the list that is one list and then another. */
  T concat(T first, T second);

  /**
   * As {@link #prepend}, for a list that is known to be all the children of a node. An automaton
   * needs that knowledge, since it tells a first child from a later one.
   */
  default T children(T first, T rest) {
    return prepend(first, rest);
  }

  T node(T label, T children);

  /** Arguments are evaluated before their contexts, so a hole is given the value that fills it. */
  default T hole(TreeOp.Hole hole, T argument) {
    return argument;
  }

  /** The context has been evaluated with the argument in its holes. */
  default T plug(T context, T argument) {
    return context;
  }
}
