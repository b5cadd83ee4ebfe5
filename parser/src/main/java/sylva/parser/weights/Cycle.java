package sylva.parser.weights;

import java.util.Arrays;
import sylva.parser.graph.Edges;

/** A strongly connected system of equations. Each edge has a member as its head and as a tail. */
public final class Cycle {
  public final int[] members;

  /** Sorted by head: those of member i start at {@code offsets[i]}. */
  public final Edges edges = new Edges();

  public final int[] offsets;

  /** The members rise. */
  Cycle(int[] members) {
    this.members = members;
    this.offsets = new int[members.length + 1];
  }

  /** Returns a slot's index among the members, or a negative number. */
  int index(int slot) {
    return Arrays.binarySearch(members, slot);
  }
}
