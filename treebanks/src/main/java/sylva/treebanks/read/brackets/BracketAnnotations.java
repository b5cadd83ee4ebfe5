package sylva.treebanks.read.brackets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.trees.IndexedTree;
import sylva.logic.unicode.Unicode;

/**
 * Turns into attributes what a bracketed tree writes as nodes or words, though it is no part of the
 * sentence: lemmas, and the fields of a {@code META}.
 */
final class BracketAnnotations {
  private static final String LEMMA = "lemma";

  /** The Greynir corpus has these after a word: {@code (no owls (lemma owl))}. */
  private static final Set<String> OF_WORD = Set.of(LEMMA, "exp_seg", "exp_abbrev");

  /** One such child tells metadata from IcePaHC's {@code META}, which holds a heading's words. */
  private static final Pattern FIELD = Pattern.compile("ID([-_].+)?|URL|COMMENT");

  private BracketAnnotations() {}

  /** Tells whether a bracket with this label, after a word, says something about that word. */
  static boolean isOfWord(String label) {
    return OF_WORD.contains(label.toLowerCase(Locale.ROOT));
  }

  /** Returns the tree with lemmas as attributes of tags, and metadata as those of its root. */
  static Tree lift(Tree tree, BracketDialect dialect) {
    Tree lifted = liftMetadata(tree);
    boolean inPairs = dialect == BracketDialect.WORD_AND_LEMMA;
    if (!inPairs && lifted.nodes().stream().noneMatch(BracketAnnotations::isAnnotation)) {
      return lifted;
    }
    IndexedTree nodes = new IndexedTree(lifted);
    return requireNonNull(
        nodes.rebuild(
            (node, children) -> {
              Map<String, String> values = new LinkedHashMap<>(nodes.node(node).attributes());
              if (inPairs && children.size() == 2 && children.stream().allMatch(Tree::isLeaf)) {
                values.put(LEMMA, children.remove(1).label());
              }
              List<Tree> kept = new ArrayList<>();
              boolean afterWord = false;
              for (Tree child : children) {
                if (afterWord && isAnnotation(child)) {
                  add(values, child.label().toLowerCase(Locale.ROOT), child);
                } else {
                  kept.add(child);
                  afterWord = child.isLeaf();
                }
              }
              return nodes.copy(node, kept).withAttributes(values);
            }));
  }

  /** Returns the id that the metadata of a lifted tree gives it, if any. */
  static @Nullable String id(Tree tree) {
    return Stream.of("ID-LOCAL", "ID-CORPUS", "ID")
        .map(field -> tree.attributes().getOrDefault(Keys.META + field, ""))
        .filter(value -> !value.isEmpty())
        .map(Unicode::nfc)
        .findFirst()
        .orElse(null);
  }

  private static boolean isAnnotation(Tree node) {
    return !node.isLeaf()
        && isOfWord(node.label())
        && node.children().stream().allMatch(Tree::isLeaf);
  }

  private static Tree liftMetadata(Tree root) {
    Map<String, String> values = new LinkedHashMap<>();
    List<Tree> kept = new ArrayList<>();
    for (Tree child : root.children()) {
      if (isMetadata(child)) {
        child.children().forEach(field -> add(values, Keys.META + field.label(), field));
      } else {
        kept.add(child);
      }
    }
    return values.isEmpty() ? root : Tree.of(root.label(), kept).withAttributes(values);
  }

  private static boolean isMetadata(Tree node) {
    return node.label().equals("META")
        && node.children().stream()
            .anyMatch(field -> !field.isLeaf() && FIELD.matcher(field.label()).matches());
  }

  /** Adds a field's text. Those of one name are joined as repeated features are. */
  private static void add(Map<String, String> values, String key, Tree field) {
    String text =
        field.children().stream()
            .map(part -> part.isLeaf() ? part.label() : part.toString())
            .collect(Collectors.joining(" "));
    values.merge(key, text, (first, second) -> first + "," + second);
  }
}
