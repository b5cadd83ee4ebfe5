package sylva.repl.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sylva.logic.core.Tree;
import sylva.logic.formula.Selection;

/**
 * A tree to be drawn.
 *
 * @param marks the names of the marked nodes, by number in pre-order from 1
 */
public record Figure(String caption, Tree tree, Map<String, Integer> marks) {
  /** Returns what each node shows, in pre-order: label, variables, and a dependency node's word. */
  List<String> labels(boolean allAttributes) {
    List<String> labels = new ArrayList<>();
    for (Tree node : tree.nodes()) {
      String form = node.attributes().get("form");
      String extra =
          allAttributes && !node.attributes().isEmpty()
              ? node.attributes().toString()
              : form == null ? "" : " " + form;
      labels.add(
          Line.safe(node.label().isEmpty() && extra.isEmpty() ? "\"\"" : node.label() + extra));
    }
    marks.forEach(
        (name, number) -> {
          if (!name.equals(Selection.NODE)) {
            labels.set(number - 1, name + ":" + labels.get(number - 1));
          }
        });
    return labels;
  }

  /** A witness has just the attributes that matter; a treebank's tree has too many to show. */
  List<String> labels() {
    return labels(caption.isEmpty());
  }

  boolean isMarked(int index) {
    return marks.containsValue(index + 1);
  }
}
