package sylva.parser;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.render.Json;
import sylva.parser.forest.Analysis;
import sylva.parser.forest.Attachments;

/** A derivation's tree and weight. Immutable. */
public final class Parse {
  private final Analysis analysis;

  Parse(Analysis analysis) {
    this.analysis = analysis;
  }

  /**
   * Returns the tree: the derived one of a tree-adjoining grammar, and of an LCFRS one whose words
   * have their {@link Tree#position positions}. Of arc scores it is what reading {@link #toConllu}
   * gives. With hidden states or a lattice, several derivations can have the same one.
   */
  public Tree tree() {
    return analysis.tree();
  }

  /**
   * For a tree-adjoining grammar, returns which elementary trees were used: a node is a tree's
   * name, and below the root a colon and the Gorn address at which it was substituted or adjoined,
   * as in {@code (likes Bill:1 really:2)}.
   */
  public Optional<Tree> derivationTree() {
    return Optional.ofNullable(analysis.derivationTree());
  }

  /** Returns the natural logarithm of the weight, penalties of soft rules included. */
  public double logWeight() {
    return analysis.logWeight();
  }

  /**
   * Returns the arc into each word, in the order of the words; none unless this is a parse of arc
   * scores, or of a grammar that has learnt relations from dependency trees.
   */
  public List<Arc> arcs() {
    Attachments all = analysis.attachments();
    return all == null
        ? List.of()
        : IntStream.range(0, all.heads().size())
            .mapToObj(i -> new Arc(all.heads().get(i), i + 1, all.deprels().get(i)))
            .toList();
  }

  /**
   * Returns a dependency tree as a sentence of CoNLL-U, with its closing empty line. That is a
   * parse of arc scores, or one in which each inner node has one word among its children. Throws
   * for any other.
   */
  public String toConllu() {
    return toConllu("", List.of());
  }

  String toConllu(String suffix, List<String> comments) {
    Attachments all =
        analysis.attachments() != null
            ? analysis.attachments()
            : Attachments.ofPhrases(tree(), List.of());
    if (all == null) {
      throw new InputException(
          "this parse cannot be written as CoNLL-U, since some node has no word of its own, or several; that takes arc scores, or a grammar trained on dependencies");
    }
    return all.toConllu(suffix, comments);
  }

  /**
   * Returns the fields {@code tree} and {@code logWeight}, and where they apply {@code derivation},
   * {@code heads} and {@code deprels}.
   */
  public Json toJson() {
    Json json = Json.of("tree", analysis.brackets(), "logWeight", logWeight());
    if (analysis.derivationTree() != null) {
      json = json.with("derivation", analysis.derivationTree().toString());
    }
    Attachments all = analysis.attachments();
    return all == null ? json : json.with("heads", all.heads()).with("deprels", all.deprels());
  }

  @Override
  public String toString() {
    return analysis.brackets() + " " + logWeight();
  }
}
