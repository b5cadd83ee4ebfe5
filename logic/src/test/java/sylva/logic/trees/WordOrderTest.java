package sylva.logic.trees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import sylva.logic.core.Tree;
import sylva.logic.testing.Randoms;

class WordOrderTest {
  /** A random tree whose leaves w0, w1, ... stand in a random order. */
  private static Tree crossing(Randoms random) {
    IndexedTree plain = new IndexedTree(Tree.of("R", random.tree(14), random.tree(6)));
    List<Integer> left = new ArrayList<>(IntStream.range(0, plain.wordCount()).boxed().toList());
    return plain.rebuild(
        (node, children) -> {
          if (!children.isEmpty()) return Tree.of(plain.label(node), children);
          int position = left.remove(random.below(left.size()));
          return Tree.of(
              random.below(4) == 0 ? "$," : "T", Tree.of("w" + position).withPosition(position));
        });
  }

  @Property(tries = 500, seed = "1")
  void straighteningKeepsEveryNodeAndTheOrderOfWords(@ForAll long seed) {
    Tree tree = crossing(new Randoms(seed));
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
