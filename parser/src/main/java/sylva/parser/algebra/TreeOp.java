package sylva.parser.algebra;

import org.jspecify.annotations.Nullable;

/**
 * What one edge of a hypergraph does to the trees that its tails derive. {@link #apply} is the only
 * place that says so; all else is a {@link TreeAlgebra}.
 */
public sealed interface TreeOp {

  Tails tails();

  /** Returns this operation's value. Those of missing tails are not read, except by a hole. */
  <T> T apply(TreeAlgebra<T> algebra, T left, T right);

  /** Returns the label that this gives an inner node, if any. */
  default @Nullable Label label() {
    return null;
  }

  /** Returns, as bits by {@link Hole#index}, the holes of the result, given those of the tails. */
  default long holes(long left, long right) {
    return left | right;
  }

  /** A leaf. */
  record Leaf(Kind kind, String name) implements TreeOp {
    /** What a leaf stands for. */
    public enum Kind {
      WORD,
      /** Any unknown word of one shape. */
      SHAPE,
      /** The leaf {@code ε}, which is no word. */
      EMPTY
    }

    public static Leaf word(String word) {
      return new Leaf(Kind.WORD, word);
    }

    @Override
    public Tails tails() {
      return Tails.NONE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.leaf(this);
    }
  }

  /** A node whose children are what the tails derive. */
  record Node(Label label, Tails tails) implements TreeOp {
    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.node(algebra.label(label), tails.list(algebra, left, right, true));
    }
  }

  /** The list of what the tails derive; {@code whole} if it is all the children of a node. */
  record Siblings(Tails tails, boolean whole) implements TreeOp {
    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return tails.list(algebra, left, right, whole);
    }
  }

  /** Just what the one tail derives, be that a tree or a list. */
  record Chain() implements TreeOp {
    @Override
    public Tails tails() {
      return Tails.TREE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return left;
    }
  }

  /**
   * A label for a {@link Parent}. A model scores each label apart from the children, so its labels
   * add to the number of edges and do not multiply it.
   */
  record Choice(Label label) implements TreeOp {
    @Override
    public Tails tails() {
      return Tails.NONE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.label(label);
    }
  }

  /** A node whose label is the left tail, and whose children, if it has any, are the right one. */
  record Parent(boolean hasChildren) implements TreeOp {
    @Override
    public Tails tails() {
      return hasChildren ? Tails.TREE_LIST : Tails.TREE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.node(left, hasChildren ? right : algebra.nothing());
    }
  }

  /**
   * The place of an argument in a context. It has no tail, and takes the argument in place of one.
   *
   * @param index 0 for the argument of the nearest {@link Plug} whose context this lies in, 1 for
   *     that of the next, and so on, as de Bruijn numbers variables
   * @param name what the grammar calls it
   */
  record Hole(int index, String name) implements TreeOp {
    /** Sets of holes are the bits of a long. */
    public static final int MOST = 62;

    @Override
    public Tails tails() {
      return Tails.NONE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.hole(this, left);
    }

    @Override
    public long holes(long left, long right) {
      return 1L << index;
    }
  }

  /**
   * The context that the left tail derives, with the tree of the right one in each hole 0. That
   * tree is derived once, even if the context has several such holes or none.
   */
  record Plug() implements TreeOp {
    @Override
    public Tails tails() {
      return Tails.TREE_TREE;
    }

    @Override
    public <T> T apply(TreeAlgebra<T> algebra, T left, T right) {
      return algebra.plug(left, right);
    }

    @Override
    public long holes(long left, long right) {
      return left >>> 1 | ((left & 1) == 0 ? 0 : right);
    }
  }
}
