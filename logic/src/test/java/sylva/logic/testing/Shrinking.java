package sylva.logic.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Term;

/** A value that shrinks by its structure: to one of its parts, or by shrinking a part in place. */
record Shrinking<T>(T value, Function<T, Stream<T>> smaller, ToIntFunction<T> size)
    implements Shrinkable<T> {
  static Shrinking<Tree> of(Tree tree) {
    return new Shrinking<>(tree, Shrinking::smallerTrees, Shrinking::weight);
  }

  static Shrinking<Formula> of(Formula formula) {
    return new Shrinking<>(
        formula, each -> smallerTerms(each).map(Formula.class::cast), Shrinking::weight);
  }

  @Override
  public Stream<Shrinkable<T>> shrink() {
    return smaller.apply(value).map(next -> new Shrinking<>(next, smaller, size));
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(size.applyAsInt(value));
  }

  private static int weight(Tree tree) {
    return tree.nodes().stream().mapToInt(node -> 1 + node.attributes().size()).sum();
  }

  private static int weight(Term term) {
    return 1 + term.parts().stream().mapToInt(Shrinking::weight).sum();
  }

  private static Stream<Tree> smallerTrees(Tree tree) {
    Stream<List<Tree>> fewer =
        IntStream.range(0, tree.children().size())
            .mapToObj(
                i -> {
                  List<Tree> rest = new ArrayList<>(tree.children());
                  rest.remove(i);
                  return rest;
                });
    Stream<Tree> rebuilt =
        Stream.concat(fewer, withOneSmaller(tree.children(), Shrinking::smallerTrees))
            .map(children -> copy(tree, children, tree.attributes()));
    Stream<Tree> plain =
        tree.attributes().isEmpty()
            ? Stream.empty()
            : Stream.of(copy(tree, tree.children(), Map.of()));
    return Stream.of(tree.children().stream(), plain, rebuilt).flatMap(trees -> trees);
  }

  private static Stream<Term> smallerTerms(Term term) {
    // A count's body is not its own, but follows from what it counts.
    if (term instanceof Formula f
        && f.op() == Formula.Op.DEFINED
        && f.definition().count() != null) {
      return Stream.of(f.definition().count().counted());
    }
    Stream<Term> rebuilt =
        withOneSmaller(List.<Term>copyOf(term.parts()), Shrinking::smallerTerms)
            .map(parts -> term.with(parts, term.variables()));
    return Stream.concat(below(term).filter(part -> canReplace(part, term)), rebuilt);
  }

  private static Stream<Term> below(Term term) {
    return term.parts().stream().flatMap(part -> Stream.concat(Stream.of(part), below(part)));
  }

  /** The result must be well formed: of the same sort, and with no variable set free. */
  private static boolean canReplace(Term part, Term whole) {
    boolean sameSort =
        part instanceof Formula inner
            ? whole instanceof Formula outer && inner.sort() == outer.sort()
            : whole instanceof PathFormula;
    return sameSort && whole.free().containsAll(part.free());
  }

  private static <T> Stream<List<T>> withOneSmaller(List<T> parts, Function<T, Stream<T>> smaller) {
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(
            i ->
                smaller
                    .apply(parts.get(i))
                    .map(
                        part -> {
                          List<T> copy = new ArrayList<>(parts);
                          copy.set(i, part);
                          return copy;
                        }));
  }

  private static Tree copy(Tree tree, List<Tree> children, Map<String, String> attributes) {
    Tree copy = Tree.of(tree.label(), children).withAttributes(attributes);
    return tree.position().isPresent() ? copy.withPosition(tree.position().getAsInt()) : copy;
  }
}
