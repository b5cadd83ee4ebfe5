package sylva.parser.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * How a rule of an LCFRS makes the pieces of its string from those of its children: from left to
 * right, each part is a child, which gives its next piece, or a {@link #GAP}. Immutable.
 */
public final class Yield {
  public static final int GAP = -1;

  private final int[] parts;

  /** No gap may stand first, last or beside another. The array must not change afterwards. */
  public Yield(int... parts) {
    this.parts = parts;
  }

  /** Returns the yield of children that cover these words, which are disjoint. */
  public static Yield of(List<BitSet> children) {
    IntArrayList parts = new IntArrayList();
    int[] owners = new int[children.stream().mapToInt(BitSet::length).max().orElse(0)];
    Arrays.fill(owners, GAP);
    for (int child = 0; child < children.size(); child++) {
      for (int word : children.get(child).stream().toArray()) owners[word] = child;
    }
    for (int owner : owners) {
      if (owner != (parts.isEmpty() ? GAP : parts.getLast())) parts.add(owner);
    }
    return new Yield(parts.toArray());
  }

  /** Returns the yield of children that stand side by side, each in one piece. */
  public static Yield concatenation(int children) {
    return new Yield(IntStream.range(0, children).toArray());
  }

  public int length() {
    return parts.length;
  }

  public int part(int index) {
    return parts[index];
  }

  /** Returns the number of pieces that the rule makes. */
  public int fanOut() {
    return 1 + piecesOf(GAP);
  }

  public int piecesOf(int child) {
    return (int) Arrays.stream(parts).filter(part -> part == child).count();
  }

  /** Returns the index of the part that is one piece of a child, counted from 0. */
  public int indexOf(int child, int piece) {
    return IntStream.range(0, parts.length)
        .filter(i -> parts[i] == child)
        .skip(piece)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the piece of the whole, counted from 0, that the part at an index lies in. */
  public int pieceAt(int index) {
    return (int) Arrays.stream(parts, 0, index).filter(part -> part == GAP).count();
  }

  public boolean isConcatenation() {
    return IntStream.range(0, parts.length).allMatch(i -> parts[i] == i);
  }

  /** Tells whether the rule passes on the pieces of one child as they are. */
  public boolean isIdentity() {
    return IntStream.range(0, parts.length).allMatch(i -> parts[i] == (i % 2 == 0 ? 0 : GAP));
  }

  /** Tells whether two pieces of one child meet, so that its gap is empty. */
  public boolean closesGap() {
    return IntStream.range(1, parts.length).anyMatch(i -> parts[i] == parts[i - 1]);
  }

  /**
   * Returns the bounds of what this makes of one or two children; null if pieces that stand side by
   * side do not meet. Bounds are the start and the end of each piece.
   */
  public int @Nullable [] join(int[] left, int[] right) {
    int nextLeft = 0;
    int nextRight = 0;
    int end = 0;
    int pieces = 0;
    // Most joins fail, so nothing is allocated until this one is known to fit.
    for (int at = 0; at < parts.length; at++) {
      if (parts[at] == GAP) continue;
      int start = parts[at] == 0 ? left[nextLeft++] : right[nextRight++];
      if (startsPiece(at)) {
        pieces++;
      } else if (start != end) {
        return null;
      }
      end = parts[at] == 0 ? left[nextLeft++] : right[nextRight++];
    }
    int[] bounds = new int[2 * pieces];
    for (int at = parts.length - 1; at >= 0; at--) {
      if (parts[at] == GAP) continue;
      end = parts[at] == 0 ? left[--nextLeft] : right[--nextRight];
      if (at == parts.length - 1 || parts[at + 1] == GAP) bounds[2 * --pieces + 1] = end;
      bounds[2 * pieces] = parts[at] == 0 ? left[--nextLeft] : right[--nextRight];
    }
    return bounds;
  }

  private boolean startsPiece(int at) {
    return at == 0 || parts[at - 1] == GAP;
  }

  /** Returns bounds in which pieces that meet are one, and an empty piece beside others is none. */
  public static int[] withoutEmptyGaps(int[] bounds) {
    if (bounds.length == 2) return bounds;
    IntArrayList kept = new IntArrayList();
    for (int i = 0; i < bounds.length; i += 2) {
      if (bounds[i] == bounds[i + 1]) continue;
      if (!kept.isEmpty() && kept.getLast() == bounds[i]) {
        kept.set(kept.size() - 1, bounds[i + 1]);
      } else {
        kept.with(bounds[i], bounds[i + 1]);
      }
    }
    return kept.isEmpty() ? new int[] {bounds[0], bounds[0]} : kept.toArray();
  }

  /** Returns the yield with its two children exchanged. */
  public Yield swapped() {
    return new Yield(Arrays.stream(parts).map(part -> part == GAP ? GAP : 1 - part).toArray());
  }

  /** Returns the yield of the children after the first, among themselves. */
  public Yield ofRest() {
    IntArrayList rest = new IntArrayList();
    for (int part : parts) {
      if (part > 0) {
        rest.add(part - 1);
      } else if (!rest.isEmpty() && rest.getLast() != GAP) {
        rest.add(GAP);
      }
    }
    if (rest.getLast() == GAP) rest.removeAtIndex(rest.size() - 1);
    return new Yield(rest.toArray());
  }

  /** Returns the binary yield of the first child and {@link #ofRest}. */
  public Yield ofFirstAndRest() {
    return new Yield(
        IntStream.range(0, parts.length)
            .filter(i -> parts[i] < 1 || i == 0 || parts[i - 1] < 1)
            .map(i -> Math.min(1, parts[i]))
            .toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Yield that && Arrays.equals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }

  /** Returns the parts between spaces, with a comma for a gap. */
  @Override
  public String toString() {
    return Arrays.stream(parts)
        .mapToObj(part -> part == GAP ? "," : String.valueOf(part))
        .collect(Collectors.joining(" "));
  }
}
