package sylva.parser;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.parser.grammar.DerivationTrees;
import sylva.parser.graph.Derivation;

/** A derivation's tree and weight. Immutable. */
public final class Parse {
  private final Tree tree;
  private final double logWeight;

  private final @Nullable Tree derivationTree;

  Parse(Derivation derivation, PreparedGrammar grammar) {
    this.tree = grammar.tree(derivation);
    this.derivationTree = DerivationTrees.of(derivation, grammar.rules);
    this.logWeight = derivation.logWeight();
  }

  /**
   * Returns the tree: the derived one of a tree-adjoining grammar, and of an LCFRS one whose words
   * have their {@link Tree#position positions}. With hidden states or a lattice, several
   * derivations can have the same one.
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

  @Override
  public String toString() {
    return tree.toBrackets() + " " + logWeight;
  }
}
