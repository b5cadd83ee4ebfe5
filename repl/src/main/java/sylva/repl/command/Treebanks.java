package sylva.repl.command;

import java.util.List;
import sylva.logic.core.Tree;
import sylva.logic.support.Shape;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** The option and the steps that commands on treebanks share. */
final class Treebanks implements OptionGroup {
  @Option(names = "--skip-invalid", order = 70, help = "Report broken trees and read on.")
  private boolean skipInvalid;

  /** Opens the paths; in the REPL, no paths mean the loaded treebank. */
  Treebank open(Action action, List<String> paths) {
    Action.require(
        !paths.isEmpty() || action.session.inRepl(),
        "name the treebank: files, directories, or - for standard input");
    Treebank treebank =
        paths.isEmpty()
            ? action.session.treebank()
            : Treebank.open(paths.stream().map(action::input).toList());
    return (skipInvalid ? treebank.skippingInvalid() : treebank)
        .withThreads(action.threads)
        .within(action.budget())
        .withProgress(action.console::progress);
  }

  /**
   * Returns the subtree at a node with its words as leaves, which those of a dependency tree are
   * not.
   */
  static Tree withWords(Sentence sentence, int number) {
    Tree tree = sentence.node(number).subtree();
    if (!tree.attributes().containsKey("form")) return tree;
    List<Tree> nodes = tree.nodes();
    Shape shape = Shape.of(nodes);
    return shape.build(
        0,
        (node, children) -> {
          int own = sentence.node(node + number).position().orElse(-1);
          int before = 0;
          for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
            if (sentence.node(child + number).position().orElse(own) < own) before++;
          }
          if (own >= 0) children.add(before, Tree.of(sentence.words().get(own)));
          return Tree.of(nodes.get(node).label(), children);
        });
  }
}
