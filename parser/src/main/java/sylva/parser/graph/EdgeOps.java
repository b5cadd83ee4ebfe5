package sylva.parser.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A numbered table of operations, which may extend another without copying it. Immutable. */
public final class EdgeOps {
  /**
   * The labels of inner nodes.
   *
   * @param names in alphabetical order
   * @param byOp the index of each operation's label, or -1 if it makes no inner node
   */
  public record Labels(List<String> names, int[] byOp) {}

  private final @Nullable EdgeOps base;
  private final IntFunction<EdgeOp> own;
  private final double[] logWeights;
  private final boolean hasHoles;
  private final boolean appends;
  private @Nullable Labels labels;

  public EdgeOps(List<EdgeOp> ops) {
    this(null, ops);
  }

  /**
   * A table too large to list, whose operations are made when asked for. None is a hole or appends.
   * It keeps the array.
   */
  public EdgeOps(double[] logWeights, IntFunction<EdgeOp> maker) {
    this.logWeights = logWeights;
    base = null;
    own = maker;
    hasHoles = false;
    appends = false;
  }

  private EdgeOps(@Nullable EdgeOps base, List<EdgeOp> own) {
    this.base = base;
    this.own = List.copyOf(own)::get;
    hasHoles =
        (base != null && base.hasHoles)
            || own.stream().anyMatch(op -> op.kind() == EdgeOp.Kind.HOLE);
    appends = (base != null && base.appends) || own.stream().anyMatch(EdgeOp::appends);
    int first = base == null ? 0 : base.size();
    logWeights =
        base == null ? new double[own.size()] : Arrays.copyOf(base.logWeights, first + own.size());
    for (int i = 0; i < own.size(); i++) logWeights[first + i] = own.get(i).logWeight();
  }

  /** Returns this table with more operations, numbered from {@link #size}. */
  public EdgeOps plus(List<EdgeOp> more) {
    return new EdgeOps(this, more);
  }

  /** Tells whether some operation {@link EdgeOp#appends}. */
  public boolean appends() {
    return appends;
  }

  public boolean hasHoles() {
    return hasHoles;
  }

  public int size() {
    return logWeights.length;
  }

  public EdgeOp get(int number) {
    if (base == null) return own.apply(number);
    return number < base.size() ? base.get(number) : own.apply(number - base.size());
  }

  /** Returns the weights by number. The array must not be changed. */
  public double[] logWeights() {
    return logWeights;
  }

  /** Returns weights under which the best derivation has the fewest nodes. */
  public double[] sizeWeights() {
    return IntStream.range(0, size()).mapToDouble(op -> get(op).makesNode() ? -1 : 0).toArray();
  }

  public synchronized Labels labels() {
    if (labels == null) {
      List<String> names =
          IntStream.range(0, size())
              .mapToObj(this::get)
              .filter(EdgeOp::labelsInnerNode)
              .map(EdgeOp::label)
              .distinct()
              .sorted()
              .toList();
      labels =
          new Labels(
              names,
              IntStream.range(0, size())
                  .mapToObj(this::get)
                  .mapToInt(
                      op -> op.labelsInnerNode() ? Collections.binarySearch(names, op.label()) : -1)
                  .toArray());
    }
    return labels;
  }
}
