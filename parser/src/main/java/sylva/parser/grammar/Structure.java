package sylva.parser.grammar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import sylva.logic.collections.Components;
import sylva.logic.collections.Groups;
import sylva.parser.grammar.Wta.Production;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;

/** Which of a grammar's states take part in no tree, and which can derive themselves alone. */
public final class Structure {
  private final Wta grammar;
  private final BitSet productive;
  private final BitSet reachable;
  private final BitSet defined = new BitSet();
  private final Groups byState;

  public Structure(Wta grammar) {
    this.grammar = grammar;
    List<Production> rules = grammar.productions();
    byState = new Groups(grammar.states().size(), rules.size(), p -> rules.get(p).state());
    rules.forEach(rule -> defined.set(rule.state()));
    productive = deriving(Wta.State::isLeaf);
    reachable = reachable(rule -> true);
  }

  /** Returns the states that derive a tree all of whose leaves pass a test. */
  private BitSet deriving(Predicate<Wta.State> leaf) {
    Edges edges = new Edges();
    int vertices = grammar.states().size();
    for (int state = 0; state < grammar.states().size(); state++) {
      if (leaf.test(grammar.state(state))) edges.add(state, 0, -1, -1);
    }
    for (Production rule : grammar.productions()) {
      int sofar = -1;
      for (int child : rule.children()) {
        edges.add(vertices, 0, child, sofar);
        sofar = vertices++;
      }
      if (rule.logWeight() > Double.NEGATIVE_INFINITY) edges.add(rule.state(), 0, sofar, -1);
    }
    return StoredGraph.productive(vertices, edges);
  }

  private BitSet reachable(Predicate<Production> usable) {
    BitSet reached = new BitSet();
    IntArrayStack pending = IntArrayStack.newStackWith(grammar.start());
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (reached.get(state)) continue;
      reached.set(state);
      for (int p : byState.members(state)) {
        if (usable.test(grammar.productions().get(p))) {
          grammar.productions().get(p).children().forEach(pending::push);
        }
      }
    }
    return reached;
  }

  private boolean isProductive(Production rule) {
    return rule.logWeight() > Double.NEGATIVE_INFINITY
        && rule.children().stream().allMatch(productive::get);
  }

  /** Returns the rules that some tree uses. */
  public List<Production> usefulRules() {
    BitSet useful = reachable(this::isProductive);
    return grammar.productions().stream()
        .filter(rule -> useful.get(rule.state()) && isProductive(rule))
        .toList();
  }

  public List<String> undefined() {
    return names(undefinedStates());
  }

  public IntStream undefinedStates() {
    return IntStream.range(0, grammar.states().size())
        .filter(state -> !defined.get(state) && !grammar.state(state).isLeaf());
  }

  public List<String> unproductive() {
    return names(state -> defined.get(state) && !productive.get(state));
  }

  public List<String> unreachable() {
    return names(state -> defined.get(state) && !reachable.get(state));
  }

  /** Returns the groups of states that derive each other with no word beside them. */
  public List<List<String>> cycles() {
    BitSet nullable =
        deriving(state -> state.kind() == Wta.Kind.EMPTY || state.kind() == Wta.Kind.HOLE);
    IntArrayList arcs = new IntArrayList();
    for (Production rule : grammar.productions()) {
      long solid = rule.children().stream().filter(child -> !nullable.get(child)).count();
      for (int child : rule.children()) {
        if (solid == (nullable.get(child) ? 0 : 1) && isProductive(rule)) {
          arcs.with(rule.state(), child);
        }
      }
    }
    Components components =
        new Components(
            grammar.states().size(),
            arcs.size() / 2,
            arc -> arcs.get(2 * arc),
            arc -> arcs.get(2 * arc + 1));
    return IntStream.range(0, components.count())
        .filter(components::isCyclic)
        .mapToObj(c -> names(Arrays.stream(components.members(c))))
        .toList();
  }

  private List<String> names(IntPredicate test) {
    return names(IntStream.range(0, grammar.states().size()).filter(test));
  }

  private List<String> names(IntStream states) {
    return states
        .mapToObj(grammar::state)
        .filter(state -> !state.isLeaf() && state.kind() != Wta.Kind.PART)
        .map(Wta.State::name)
        .sorted()
        .toList();
  }
}
