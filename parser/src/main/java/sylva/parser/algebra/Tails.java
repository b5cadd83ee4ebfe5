package sylva.parser.algebra;

/** What the one or two tails of an operation derive: a single tree, or a list of siblings. */
public enum Tails {
  NONE,
  TREE,
  TREE_TREE,
  TREE_LIST,
  /** A list stands first only where a grammar was binarised to the left. */
  LIST_TREE,
  LIST_LIST;

  /** Returns the shape of two tails. */
  public static Tails of(boolean firstIsList, boolean secondIsList) {
    if (firstIsList) return secondIsList ? LIST_LIST : LIST_TREE;
    return secondIsList ? TREE_LIST : TREE_TREE;
  }

  public int count() {
    return this == NONE ? 0 : this == TREE ? 1 : 2;
  }

  public boolean startsWithList() {
    return this == LIST_TREE || this == LIST_LIST;
  }

  /** Returns the list of all that the tails derive; {@code whole} if no sibling can come before. */
  <T> T list(TreeAlgebra<T> algebra, T left, T right, boolean whole) {
    if (this == NONE) return algebra.nothing();
    T rest =
        switch (this) {
          case NONE, TREE -> algebra.nothing();
          case TREE_TREE, LIST_TREE -> algebra.prepend(right, algebra.nothing());
          case TREE_LIST, LIST_LIST -> right;
        };
    if (startsWithList()) return algebra.concat(left, rest);
    return whole ? algebra.children(left, rest) : algebra.prepend(left, rest);
  }
}
