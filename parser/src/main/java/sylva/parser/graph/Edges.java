package sylva.parser.graph;

import sylva.logic.support.Limits;

/**
 * A reusable buffer of edges. An edge has a head, an operation, and tails that are -1 if absent.
 */
public final class Edges {
  private int[] data;
  private int end;

  public Edges() {
    this(4);
  }

  /** Makes room for some edges at once. */
  public Edges(int expected) {
    data = new int[Math.multiplyExact(4, expected)];
  }

  public void add(int head, int op, int left, int right) {
    if (end + 4 > data.length) data = Limits.grow(data, end + 4L);
    data[end] = head;
    data[end + 1] = op;
    data[end + 2] = left;
    data[end + 3] = right;
    end += 4;
  }

  /** Copies one edge of another buffer. */
  public void add(Edges other, int edge) {
    add(other.head(edge), other.op(edge), other.left(edge), other.right(edge));
  }

  /** Returns a buffer of the same edges, with no room to spare. */
  public Edges copy() {
    Edges copy = new Edges(size());
    System.arraycopy(data, 0, copy.data, 0, end);
    copy.end = end;
    return copy;
  }

  public Edges cleared() {
    end = 0;
    return this;
  }

  public int size() {
    return end >> 2;
  }

  public int head(int edge) {
    return data[4 * edge];
  }

  public int op(int edge) {
    return data[4 * edge + 1];
  }

  public int left(int edge) {
    return data[4 * edge + 2];
  }

  public int right(int edge) {
    return data[4 * edge + 3];
  }

  /**
   * Returns the tails in one numbering: {@code 2e} is the left one of edge e, and {@code 2e + 1}
   * the right.
   */
  public int tail(int slot) {
    return data[4 * (slot >> 1) + 2 + (slot & 1)];
  }
}
