package sylva.logic.trees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import sylva.logic.core.Tree;
import sylva.logic.testing.Samples;

class WordOrderTest {
  @Provide
  Arbitrary<Tree> crossing() {
    return Combinators.combine(
            Samples.PLAIN.trees(14), Samples.PLAIN.trees(6), Samples.below(1000).list().ofSize(20))
        .as((first, second, choices) -> shuffled(Tree.of("R", first, second), choices.iterator()));
  }

  /** Gives a tree the leaves w0, w1, ... in an order that some numbers choose. */
  private static Tree shuffled(Tree tree, Iterator<Integer> choices) {
    IndexedTree plain = new IndexedTree(tree);
    List<Integer> left = new ArrayList<>(IntStream.range(0, plain.wordCount()).boxed().toList());
    return plain.rebuild(
        (node, children) -> {
          if (!children.isEmpty()) return Tree.of(plain.label(node), children);
          int choice = choices.next();
          int position = left.remove(choice / 4 % left.size());
          return Tree.of(
              choice % 4 == 3 ? "$," : "T", Tree.of("w" + position).withPosition(position));
        });
  }

  @Property(tries = 500, seed = "1")
  void straighteningKeepsEveryNodeAndTheOrderOfWords(@ForAll("crossing") Tree tree) {
    Tree straight = Straightening.of(WordOrder.asPhrases(tree));
    assertThat(straight.words()).isEqualTo(new IndexedTree(tree).words());
    assertThat(straight.nodes().stream().map(Tree::label).sorted().toList())
        .isEqualTo(tree.nodes().stream().map(Tree::label).sorted().toList());
    assertThat(WordOrder.toBrackets(tree).contains("="))
        .isEqualTo(!WordOrder.asPhrases(tree).words().equals(straight.words()));
  }

  @Test
  void aPhraseKeepsItsHeadAndTakesInLoosePunctuation() {
    BiFunction<String, Integer, Tree> word =
        (tag, position) -> Tree.of(tag, Tree.of("w" + position).withPosition(position));
    Tree phrase =
        Tree.of(
            "VP",
            word.apply("A", 0),
            word.apply("$,", 1),
            word.apply("V", 5).withAttributes(Map.of("edge", "HD")));
    Tree tree =
        Tree.of(
            "VROOT",
            Tree.of("S", phrase, Tree.of("NP", word.apply("N", 2), word.apply("N", 4))),
            word.apply("$,", 3));
    assertThat(Straightening.of(WordOrder.asPhrases(tree)))
        .hasToString("(VROOT (S (A w0) ($, w1) (NP (N w2) ($, w3) (N w4)) (VP (V w5))))");
  }
}
