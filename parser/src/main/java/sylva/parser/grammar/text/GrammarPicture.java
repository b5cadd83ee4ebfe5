package sylva.parser.grammar.text;

import sylva.logic.text.Dot;
import sylva.parser.grammar.Wta;

/** Draws a grammar for Graphviz: a point for each rule, between its state and its children. */
public final class GrammarPicture {
  private GrammarPicture() {}

  public static String dot(Wta grammar) {
    Dot dot = new Dot();
    for (int i = 0; i < grammar.states().size(); i++) {
      Wta.State state = grammar.state(i);
      dot.node(
          "q" + i,
          state.name(),
          state.isLeaf()
              ? "shape=plaintext"
              : state.kind() == Wta.Kind.LIST ? "shape=box, style=dashed" : "shape=box");
    }
    for (int i = 0; i < grammar.productions().size(); i++) {
      Wta.Production rule = grammar.productions().get(i);
      dot.node("r" + i, "", "shape=point, ordering=out");
      dot.arc(
          "q" + rule.state(),
          "r" + i,
          rule.logWeight() == 0 ? "" : Weights.format(rule.logWeight()),
          "arrowhead=none");
      for (int child : rule.children()) dot.arc("r" + i, "q" + child, "", "");
    }
    return dot.toString();
  }
}
