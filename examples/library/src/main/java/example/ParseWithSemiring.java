package example;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.parser.Constraint;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.semiring.Semiring;
import sylva.parser.semiring.Step;

/** Parses under a constraint, and asks a semiring of its own how many NPs the parses can have. */
public final class ParseWithSemiring {
  private ParseWithSemiring() {}

  /** Sets of numbers: a sum is a union, and a product adds every pair. */
  private record NodeCounts(String label) implements Semiring<Set<Integer>> {
    @Override
    public Set<Integer> zero() {
      return Set.of();
    }

    @Override
    public Set<Integer> one() {
      return Set.of(0);
    }

    @Override
    public Set<Integer> plus(Set<Integer> a, Set<Integer> b) {
      return Stream.concat(a.stream(), b.stream()).collect(Collectors.toSet());
    }

    @Override
    public Set<Integer> times(Set<Integer> a, Set<Integer> b) {
      return a.stream().flatMap(x -> b.stream().map(y -> x + y)).collect(Collectors.toSet());
    }

    @Override
    public Set<Integer> lift(Step step) {
      return Set.of(label.equals(step.label()) ? 1 : 0);
    }
  }

  public static void main(String[] arguments) {
    Grammar grammar =
        Grammar.read(Path.of(arguments[0])).where(Constraint.none(Query.parse("PP & <up+>PP")));
    Forest forest = grammar.parse("I saw the man with a telescope in the park");
    System.out.println(
        forest.count() + " parses; the best is " + forest.best().orElseThrow().tree());
    System.out.println("numbers of NPs: " + new TreeSet<>(forest.evaluate(new NodeCounts("NP"))));
  }
}
