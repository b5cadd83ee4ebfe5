package sylva.parser.chart.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;
import sylva.parser.algebra.TreeOp;
import sylva.parser.grammar.Binarized;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Yield;
import sylva.parser.product.Recognizer;

/**
 * An input without empty arcs, as an automaton on derivations. A run on a tree is a path that
 * spells its words, or for a rule with gaps one such path for each piece. Immutable.
 */
final class Paths implements Recognizer<List<Paths.Path>> {
  /**
   * One run.
   *
   * @param bounds the first and the last state of each piece
   * @param logWeight that of its arcs, unless an edge has been charged with it
   * @param arcs those of its arcs that are to be recorded, likewise
   */
  record Path(Ints bounds, double logWeight, List<Integer> arcs) {
    int first() {
      return bounds.values()[0];
    }

    int last() {
      return bounds.values()[bounds.values().length - 1];
    }
  }

  private static final Comparator<Path> ORDER =
      Comparator.comparingInt(Path::first)
          .thenComparingInt(Path::last)
          .thenComparingDouble(Path::logWeight);
  private static final Yield SIDE_BY_SIDE = Yield.concatenation(2);

  private final Wsa input;
  private final Groups arcsOfLeaf;
  private final IntPredicate recorded;
  private final Budget budget;

  /** Where there are holes, arguments bring their own paths, so a context needs no gap. */
  private final boolean hasGaps;

  Paths(Binarized grammar, Wsa input, int[] terminals, IntPredicate recorded, Budget budget) {
    this.input = input;
    this.recorded = recorded;
    this.budget = budget;
    arcsOfLeaf = new Groups(grammar.graph().vertices(), terminals.length, arc -> terminals[arc]);
    hasGaps = !grammar.graph().ops().hasHoles();
  }

  @Override
  public List<Path> noTail() {
    return List.of();
  }

  /** The tree has the input's own word, also where a terminal stands in for it. */
  @Override
  public List<EdgeOp> readings(int head, EdgeOp op) {
    if (!isWord(op)) return List.of(op);
    return Arrays.stream(arcsOfLeaf.members(head))
        .mapToObj(this::word)
        .distinct()
        .map(word -> EdgeOp.of(TreeOp.Leaf.word(word), 0))
        .toList();
  }

  private static boolean isWord(EdgeOp op) {
    return op.tree() instanceof TreeOp.Leaf leaf && leaf.kind() != TreeOp.Leaf.Kind.EMPTY;
  }

  private String word(int arc) {
    return Objects.requireNonNull(input.arcs().get(arc).word());
  }

  @Override
  public List<Path> step(int head, int number, EdgeOp op, List<Path> left, List<Path> right) {
    if (op.tails() == 0) {
      return isWord(op) ? arcs(head, Objects.requireNonNull(op.leaf()).name()) : emptyPaths();
    }
    Yield pieces = pieces(op);
    if (pieces == null && op.tails() == 1) return left;
    List<Path> joined = new ArrayList<>(1);
    for (Path first : left) {
      for (Path second : op.tails() == 1 ? List.of(new Path(new Ints(), 0, List.of())) : right) {
        int[] bounds =
            (pieces == null ? SIDE_BY_SIDE : pieces)
                .join(first.bounds().values(), second.bounds().values());
        if (bounds == null) continue;
        List<Integer> arcs =
            second.arcs().isEmpty()
                ? first.arcs()
                : Stream.concat(first.arcs().stream(), second.arcs().stream()).toList();
        joined.add(new Path(new Ints(bounds), first.logWeight() + second.logWeight(), arcs));
        Limits.states(budget, (long) joined.size() + arcs.size());
      }
    }
    joined.sort(ORDER);
    return joined;
  }

  private @Nullable Yield pieces(EdgeOp op) {
    return hasGaps ? op.pieces() : null;
  }

  private List<Path> arcs(int leaf, String word) {
    return Arrays.stream(arcsOfLeaf.members(leaf))
        .filter(number -> word(number).equals(word))
        .mapToObj(
            number -> {
              Wsa.Arc arc = input.arcs().get(number);
              return new Path(
                  new Ints(arc.from(), arc.to()),
                  arc.logWeight(),
                  recorded.test(number) ? List.of(number) : List.of());
            })
        .sorted(ORDER)
        .toList();
  }

  private List<Path> emptyPaths() {
    return IntStream.range(0, input.states())
        .mapToObj(state -> new Path(new Ints(state, state), 0, List.of()))
        .toList();
  }

  /** A string without a path is in no sentence, and an argument that is run is never dropped. */
  @Override
  public boolean isEmpty(List<Path> runs) {
    return runs.isEmpty();
  }

  @Override
  public void separate(List<Path> runs, EdgeOp op, BiConsumer<List<Path>, EdgeOp> taker) {
    for (Path path : runs) {
      boolean free = path.logWeight() == 0 && path.arcs().isEmpty();
      taker.accept(
          List.of(free ? path : new Path(path.bounds(), 0, List.of())),
          free ? op : op.reading(path.arcs(), path.logWeight()));
    }
  }

  @Override
  public @Nullable EdgeOp accept(List<Path> run) {
    Path path = run.get(0);
    Double logWeight = path.first() == input.start() ? input.finals().get(path.last()) : null;
    return logWeight == null
        ? null
        : EdgeOp.chain(0).reading(List.of(input.arcs().size() + path.last()), logWeight);
  }

  @Override
  public int[] bounds(int vertex, List<Path> run) {
    return Arrays.stream(Yield.withoutEmptyGaps(run.get(0).bounds().values()))
        .map(input::name)
        .toArray();
  }

  @Override
  public int key(List<Path> run) {
    return run.get(0).first();
  }

  @Override
  public int keyAfter(EdgeOp op, List<Path> run) {
    Yield pieces = pieces(op);
    if (pieces == null) return run.get(0).last();
    int before = pieces.indexOf(1, 0) - 1;
    if (before < 0 || pieces.part(before) != 0) return ANY;
    int piece = (int) IntStream.range(0, before).filter(at -> pieces.part(at) == 0).count();
    return run.get(0).bounds().values()[2 * piece + 1];
  }

  /** Without cycles, states rise along a path, so two arguments cannot overlap. */
  @Override
  public boolean canCoexist(List<Path> first, List<Path> second) {
    if (input.isCyclic() || first.size() > 1 || second.size() > 1) return true;
    return first.get(0).last() <= second.get(0).first()
        || second.get(0).last() <= first.get(0).first();
  }
}
