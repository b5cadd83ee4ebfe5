package sylva.parser.chart.dense;

/**
 * The inner loops of a dense pass, for one way of adding and multiplying weights. An instance
 * serves one pass.
 *
 * @param <A> an array of values
 */
interface Arithmetic<A> {
  /** Returns an array whose values are yet to be set. */
  A allocate(int size);

  /** Returns the number of bytes of a value. */
  int bytes();

  void clear(A cell, int start, int end);

  void copy(A source, int from, A target, int to, int length);

  /** Returns a cell's values as the first children of the first few groups. */
  A lefts(A cell, Slots slots, int groups);

  /**
   * For each group, adds its value in {@code left} times its range of {@code waiting} to the same
   * range of {@code target}. Java's compiler turns such a loop into vector instructions only while
   * both arrays have the same index, and the body has no branch.
   */
  void split(A left, A waiting, A target, int[] starts, int[] ends);

  /** Makes a range of updates, in order. Target and source may be one array. */
  void apply(Updates updates, int start, int end, A target, A source);

  /** Adds the weight of an arc, which is given by its index, to a slot. */
  void addArc(int arc, A cell, int slot);

  /** Is called before the cells that end at a state. */
  default void startColumn(int to) {}

  /** Is shown each finished cell, and returns false to give the pass up. */
  default boolean accepts(A cell, int size, WordStart start, int from, int to) {
    return true;
  }
}
