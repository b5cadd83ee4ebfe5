package sylva.parser.chart.arc;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.trees.IndexedTree;
import sylva.parser.algebra.FoldAlgebra;
import sylva.parser.graph.Derivation;
import sylva.parser.scores.Tokens;

/**
 * A head and a relation for each word of a sentence; or none at all, if it has no parse. Words
 * count from 1, and 0 is the root.
 */
public record Attachments(Tokens tokens, List<Integer> heads, List<String> deprels) {
  /** The attributes of a word. */
  public static final List<String> KEYS =
      List.of(
          Keys.ID,
          Keys.FORM,
          "lemma",
          "upos",
          "xpos",
          "feats",
          Keys.DEPREL,
          Keys.DEPS,
          "misc",
          Keys.SENTENCE_ID,
          Tokens.TEXT);

  /** Reads the attachments off a derivation of an {@link ArcChart}. */
  public static Attachments of(Tokens tokens, Derivation derivation) {
    Integer[] heads = new Integer[tokens.size()];
    String[] deprels = new String[tokens.size()];
    int root =
        derivation.fold(
            new FoldAlgebra<Integer>(
                (tag, attributes, dependents) -> {
                  int word = Integer.parseInt(requireNonNull(attributes.apply(Keys.ID)));
                  deprels[word - 1] = requireNonNull(attributes.apply(Keys.DEPREL));
                  for (int dependent : dependents) heads[dependent - 1] = word;
                  return word;
                }));
    heads[root - 1] = 0;
    return new Attachments(tokens, List.of(heads), List.of(deprels));
  }

  /** Returns the tree of the derivation that these attachments were read off. */
  public Tree tree(Derivation derivation) {
    return derivation.fold(
        new FoldAlgebra<Tree>(
            (tag, values, dependents) -> {
              Map<String, String> attributes = new HashMap<>();
              for (String key : KEYS) attributes.computeIfAbsent(key, values);
              return Tree.of(tag, dependents)
                  .withAttributes(attributes)
                  .withPosition(Integer.parseInt(requireNonNull(values.apply(Keys.ID))) - 1);
            }));
  }

  /**
   * Returns the brackets of this parse's tree: of its tags, or where there are none of its words.
   */
  public String brackets(Tree tree) {
    if (!tokens.tags().isEmpty()) return tree.toString();
    IndexedTree nodes = new IndexedTree(tree);
    return String.valueOf(nodes.rebuild((node, children) -> Tree.of(nodes.word(node), children)));
  }

  /**
   * Returns the sentence with its id, its text and more comments, and its closing empty line. An id
   * may stand once in a file, so from the second parse on it has the rank too.
   */
  public String toConllu(int rank, List<String> comments) {
    StringBuilder text = new StringBuilder();
    if (tokens.id() != null) {
      text.append("# sent_id = ")
          .append(tokens.id())
          .append(rank > 1 ? "-rank" + rank : "")
          .append('\n');
    }
    text.append("# text = ").append(tokens.text()).append('\n');
    comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
    for (int i = 0; i < tokens.size(); i++) {
      text.append(
          String.join(
              "\t",
              String.valueOf(i + 1),
              tokens.words().get(i),
              "_",
              tokens.upos(i + 1),
              "_\t_",
              heads.isEmpty() ? "_\t_" : heads.get(i) + "\t" + deprels.get(i),
              "_\t_\n"));
    }
    return text.append('\n').toString();
  }
}
