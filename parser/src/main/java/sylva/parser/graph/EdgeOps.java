package sylva.parser.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.TreeOp;

/** A numbered table of operations, which may extend another without copying it. Immutable. */
public final class EdgeOps {
  /**
   * The labels of inner nodes.
   *
   * @param chains their {@link Label#names}, in alphabetical order
   * @param byOp the index of each operation's label, or -1 if it makes no inner node
   */
  public record Labels(List<List<String>> chains, int[] byOp) {}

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
            || own.stream()
                .anyMatch(
                    op -> op.tree() instanceof TreeOp.Hole || op.tree() instanceof TreeOp.Plug);
    appends =
        (base != null && base.appends)
            || own.stream().anyMatch(op -> op.tree().tails().startsWithList());
    int first = base == null ? 0 : base.size();
    logWeights =
        base == null ? new double[own.size()] : Arrays.copyOf(base.logWeights, first + own.size());
    for (int i = 0; i < own.size(); i++) logWeights[first + i] = own.get(i).logWeight();
  }

  /** Returns this table with more operations, numbered from {@link #size}. */
  public EdgeOps plus(List<EdgeOp> more) {
    return new EdgeOps(this, more);
  }

  /** Tells whether some operation has a list as its first tail. */
  public boolean appends() {
    return appends;
  }

  /** Tells whether some operation is a hole, or plugs an argument into one. */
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
    return IntStream.range(0, size())
        .mapToDouble(op -> get(op).leaf() != null || get(op).label() != null ? -1 : 0)
        .toArray();
  }

  public synchronized Labels labels() {
    if (labels == null) {
      List<Optional<List<String>>> all =
          IntStream.range(0, size())
              .mapToObj(op -> Optional.ofNullable(get(op).label()).map(Label::names))
              .toList();
      Numbering<List<String>> chains = new Numbering<>();
      all.stream()
          .flatMap(Optional::stream)
          .distinct()
          .sorted(Comparator.comparing(names -> names.get(0)))
          .forEach(chains::add);
      labels =
          new Labels(
              chains.values(),
              all.stream().mapToInt(names -> names.map(chains::find).orElse(-1)).toArray());
    }
    return labels;
  }
}
