package sylva.parser;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.render.Json;
import sylva.parser.chart.arc.Attachments;

/** A derivation's tree and weight. Immutable. */
public final class Parse {
  private final Tree tree;
  private final double logWeight;

  private final @Nullable Tree derivationTree;

  private final @Nullable Attachments attachments;

  Parse(
      Tree tree,
      double logWeight,
      @Nullable Tree derivationTree,
      @Nullable Attachments attachments) {
    this.tree = tree;
    this.logWeight = logWeight;
    this.derivationTree = derivationTree;
    this.attachments = attachments;
  }

  /**
   * Returns the tree: the derived one of a tree-adjoining grammar, and of an LCFRS one whose words
   * have their {@link Tree#position positions}. Of arc scores it is what reading {@link #toConllu}
   * gives. With hidden states or a lattice, several derivations can have the same one.
   */
  public Tree tree() {
    return tree;
  }

  /**
   * For a tree-adjoining grammar, returns which elementary trees were used: a node is a tree's
   * name, and below the root a colon and the Gorn address at which it was substituted or adjoined,
   * as in {@code (likes Bill:1 really:2)}.
   */
  public Optional<Tree> derivationTree() {
    return Optional.ofNullable(derivationTree);
  }

  /** Returns the natural logarithm of the weight, penalties of soft rules included. */
  public double logWeight() {
    return logWeight;
  }

  /**
   * Returns the arc into each word, in the order of the words; none unless this is a parse of arc
   * scores.
   */
  public List<Arc> arcs() {
    return attachments == null
        ? List.of()
        : IntStream.range(0, attachments.heads().size())
            .mapToObj(i -> new Arc(attachments.heads().get(i), i + 1, attachments.deprels().get(i)))
            .toList();
  }

  /**
   * Returns a parse of arc scores as a sentence of CoNLL-U, with its closing empty line. Throws for
   * any other parse.
   */
  public String toConllu() {
    return toConllu(1, List.of());
  }

  String toConllu(int rank, List<String> comments) {
    if (attachments == null) {
      throw new InputException("only a parse of arc scores can be written as CoNLL-U");
    }
    return attachments.toConllu(rank, comments);
  }

  /**
   * Returns the fields {@code tree} and {@code logWeight}, and where they apply {@code derivation},
   * {@code heads} and {@code deprels}.
   */
  public Json toJson() {
    Json json = Json.of("tree", brackets(), "logWeight", logWeight);
    if (derivationTree != null) json = json.with("derivation", derivationTree.toString());
    return attachments == null
        ? json
        : json.with("heads", attachments.heads()).with("deprels", attachments.deprels());
  }

  @Override
  public String toString() {
    return brackets() + " " + logWeight;
  }

  private String brackets() {
    return attachments == null ? tree.toBrackets() : attachments.brackets(tree);
  }
}
