package sylva.parser.forest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;

/**
 * A head and a relation for each word of a sentence; or none at all, if it has no parse. Words
 * count from 1, and 0 is the root.
 *
 * @param tags one for each word, or none
 */
public record Attachments(
    @Nullable String id,
    List<String> words,
    List<String> tags,
    List<Integer> heads,
    List<String> deprels) {

  /**
   * Reads a tree in which each inner node has just one word among its children, as a grammar
   * trained on dependencies derives them. Returns null for any other.
   *
   * @param relations those of the inner nodes in pre-order, with null or no entry where none is
   *     known
   */
  public static @Nullable Attachments ofPhrases(Tree phrases, List<@Nullable String> relations) {
    IndexedTree tree = new IndexedTree(phrases);
    Shape shape = tree.shape();
    int[] wordOf = new int[tree.size()];
    for (int rank = 0; rank < tree.wordCount(); rank++) {
      int parent = shape.parent(tree.wordNode(rank));
      if (parent < 0 || wordOf[parent] > 0) return null;
      wordOf[parent] = rank + 1;
    }
    String[] tags = new String[tree.wordCount()];
    String[] deprels = new String[tags.length];
    Integer[] heads = new Integer[tags.length];
    for (int node = 0, inner = 0; node < tree.size(); node++) {
      if (tree.rank(node) >= 0) continue;
      if (wordOf[node] == 0) return null;
      String relation = inner < relations.size() ? relations.get(inner++) : null;
      tags[wordOf[node] - 1] = tree.label(node);
      heads[wordOf[node] - 1] = node == 0 ? 0 : wordOf[shape.parent(node)];
      deprels[wordOf[node] - 1] = relation != null ? relation : node == 0 ? "root" : "dep";
    }
    return new Attachments(null, tree.words(), List.of(tags), List.of(heads), List.of(deprels));
  }

  /**
   * Returns the sentence with its id, its text and more comments, and its closing empty line. An id
   * may stand once in a file, so from the second parse on it gets a suffix.
   */
  public String toConllu(String suffix, List<String> comments) {
    StringBuilder text = new StringBuilder();
    if (id != null) {
      text.append("# sent_id = ").append(id).append(suffix).append('\n');
    }
    text.append("# text = ").append(String.join(" ", words)).append('\n');
    comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
    for (int i = 0; i < words.size(); i++) {
      text.append(
          String.join(
              "\t",
              String.valueOf(i + 1),
              words.get(i),
              "_",
              tags.isEmpty() ? "_" : tags.get(i),
              "_\t_",
              heads.isEmpty() ? "_\t_" : heads.get(i) + "\t" + deprels.get(i),
              "_\t_\n"));
    }
    return text.append('\n').toString();
  }
}
