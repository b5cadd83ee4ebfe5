package sylva.treebanks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.logic.Study;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.trees.IndexedTree;
import sylva.treebanks.store.Segment;

/**
 * A sentence, with the rows that a {@link Study} has for it, which may be none. Immutable and
 * thread-safe.
 */
public final class CodedSentence {
  private static final String CODING = "CODING";

  private final Sentence sentence;
  private final List<CodedMatch> rows;

  CodedSentence(Sentence sentence, List<CodedMatch> rows) {
    this.sentence = sentence;
    this.rows = rows;
  }

  /** Returns the sentence. */
  public Sentence sentence() {
    return sentence;
  }

  /** Returns its rows, in the order of the matches. */
  public List<CodedMatch> rows() {
    return rows;
  }

  /**
   * Returns the tree as one line of brackets, in which the first node of each row has its codes as
   * a first child, such as {@code (CODING-IP-MAT a:b)}, in the place of any that it had. An empty
   * code becomes {@code _}, and so does a colon in one. Throws {@link InputException} for a row on
   * a word, or a tree whose words have an order of their own.
   */
  public String toBrackets() {
    IndexedTree tree = new IndexedTree(sentence.tree());
    if (tree.isDependencyTree() || !tree.hasLeavesAsWords()) {
      throw new InputException(
          sentence.place() + ": CODING nodes need a phrase tree whose branches do not cross");
    }
    Map<Integer, List<CodedMatch>> byNode =
        rows.stream().collect(Collectors.groupingBy(row -> row.match().node().number() - 1));
    return sentence.toBrackets(
        requireNonNull(
            tree.rebuild(
                (node, children) -> {
                  List<CodedMatch> own = byNode.getOrDefault(node, List.of());
                  if (!own.isEmpty() && children.isEmpty()) {
                    throw new InputException(
                        sentence.place()
                            + ": the word "
                            + tree.label(node)
                            + " is a row, and can have no CODING child");
                  }
                  if (!own.isEmpty()) {
                    children.removeIf(child -> isCoding(child.label()) && child.size() == 2);
                  }
                  children.addAll(
                      0,
                      own.stream()
                          .map(
                              row ->
                                  Tree.of(
                                      CODING + "-" + tree.label(node), Tree.of(word(row.codes()))))
                          .toList());
                  return Tree.of(tree.label(node), children);
                })));
  }

  private static String word(List<String> codes) {
    return codes.isEmpty()
        ? "_"
        : codes.stream()
            .map(code -> code.isEmpty() ? "_" : code.replace(':', '_'))
            .collect(Collectors.joining(":"));
  }

  private static boolean isCoding(String label) {
    return label.equals(CODING) || label.startsWith(CODING + "-");
  }

  /** Returns the codes in a node's first child, if that is a {@code CODING} node. */
  static List<String> codesOf(Node node) {
    Segment segment = node.sentence().segment();
    int child = segment.shape().firstChild(node.sentence().root() + node.number() - 1);
    return child >= 0 && segment.shape().end(child) == child + 2 && isCoding(segment.label(child))
        ? List.of(segment.label(child + 1).split(":", -1))
        : List.of();
  }

  /** Counts the {@code CODING} nodes in a subtree, whose leaves are no words of the text. */
  static long codingsIn(Node node) {
    Segment segment = node.sentence().segment();
    int root = node.sentence().root() + node.number() - 1;
    return IntStream.range(root, segment.shape().end(root))
        .filter(each -> segment.shape().end(each) == each + 2 && isCoding(segment.label(each)))
        .count();
  }

  @Override
  public String toString() {
    return sentence().place() + ": " + rows();
  }
}
