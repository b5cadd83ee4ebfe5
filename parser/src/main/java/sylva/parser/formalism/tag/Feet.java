package sylva.parser.formalism.tag;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.text.Spelling;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.graph.Yield;

/** Finds the states of a tree-adjoining grammar that derive contexts, and gives them yields. */
final class Feet {
  private Feet() {}

  /**
   * Gives a grammar with holes its yields: a context has two pieces, the words before its hole and
   * those after. Throws unless each state derives only whole trees or only contexts with one hole.
   */
  static Wta withYields(Wta grammar, Formalism.Blame blame) {
    BitSet contexts = contexts(grammar);
    List<Wta.Production> rules = new ArrayList<>();
    for (Wta.Production rule : grammar.productions()) {
      List<Integer> children = rule.children();
      long holes =
          children.stream().skip(grammar.plugs(rule) ? 1 : 0).filter(contexts::get).count();
      if (holes != (contexts.get(rule.state()) ? 1 : 0)
          || (holes > 0 && rule.state() == grammar.start())) {
        throw blame.of(
            rule,
            "this rule makes "
                + Spelling.counted(holes, "foot", "feet")
                + ", which "
                + grammar.state(rule.state()).name()
                + " cannot have");
      }
      IntArrayList parts = new IntArrayList();
      for (int child = grammar.plugs(rule) ? 1 : 0; child < children.size(); child++) {
        parts.add(child);
        if (contexts.get(children.get(child))) parts.with(Yield.GAP, child);
      }
      if (grammar.plugs(rule)) parts.with(0).addAtIndex(0, 0);
      rules.add(rule.with(new Yield(parts.toArray())));
    }
    return grammar.with(rules);
  }

  static BitSet contexts(Wta grammar) {
    Edges edges = new Edges();
    for (int state = 0; state < grammar.states().size(); state++) {
      if (grammar.state(state).kind() == Wta.Kind.HOLE) edges.add(state, -1, -1, -1);
    }
    for (Wta.Production rule : grammar.productions()) {
      int first = rule.children().get(0);
      if (grammar.plugs(rule) && !grammar.state(first).isLeaf()) edges.add(first, -1, -1, -1);
      rule.children().stream()
          .skip(grammar.plugs(rule) ? 1 : 0)
          .forEach(child -> edges.add(rule.state(), -1, child, -1));
    }
    return StoredGraph.productive(grammar.states().size(), edges);
  }
}
