package sylva.parser.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Ints;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.Tails;
import sylva.parser.algebra.TreeOp;
import sylva.parser.grammar.Wta.Production;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.graph.StoredGraph;
import sylva.parser.graph.Yield;

/**
 * A grammar as a hypergraph. Right sides are split by shared suffixes: a suffix is a list of
 * siblings, which is just what a constraint automaton reads. The leaves are numbered last. Rules of
 * weight 0 are left out. Thread-safe.
 */
public final class Binarized {
  private final StoredGraph graph;
  private final int[] symbols;
  private final int firstLeaf;
  private final Map<Wta.State, Integer> leaves = new HashMap<>();
  private final List<Wta.State> leafStates = new ArrayList<>();
  private final Wta rules;
  private @Nullable Structure structure;
  private final int binaryRules;
  private final int firstChildren;
  private final Multiwords multiwords;

  public Binarized(Wta grammar) {
    Builder builder = new Builder(grammar);
    int states = grammar.states().size();
    int[] renumbered = new int[builder.count];
    int next = 0;
    for (int v = 0; v < builder.count; v++) {
      if (v >= states || !grammar.state(v).isLeaf()) renumbered[v] = next++;
    }
    firstLeaf = next;
    for (int v = 0; v < states; v++) {
      Wta.State state = grammar.state(v);
      if (!state.isLeaf()) continue;
      renumbered[v] = next++;
      leaves.put(state, renumbered[v]);
      leafStates.add(state);
      builder.edge(
          v,
          EdgeOp.of(
              state.kind() == Wta.Kind.HOLE
                  ? new TreeOp.Hole(grammar.formalism().holeIndex(state.name()), state.name())
                  : state.toLeaf(),
              0),
          -1,
          -1);
    }
    Edges raw = builder.edges;
    Edges edges = new Edges(raw.size());
    for (int e = 0; e < raw.size(); e++) {
      edges.add(
          renumbered[raw.head(e)],
          raw.op(e),
          raw.left(e) < 0 ? -1 : renumbered[raw.left(e)],
          raw.right(e) < 0 ? -1 : renumbered[raw.right(e)]);
    }
    symbols = Arrays.copyOf(renumbered, states);
    graph =
        new StoredGraph(builder.count, symbols[grammar.start()], new EdgeOps(builder.ops), edges);
    rules = grammar;
    multiwords = new Multiwords(grammar);
    BitSet lefts = new BitSet();
    int binary = 0;
    for (int e = 0; e < edges.size(); e++) {
      if (edges.right(e) < 0) continue;
      lefts.set(edges.left(e));
      binary++;
    }
    binaryRules = binary;
    firstChildren = lefts.cardinality();
  }

  public int binaryRules() {
    return binaryRules;
  }

  /** Returns the number of symbols that stand first in some binary rule. */
  public int firstChildren() {
    return firstChildren;
  }

  public Wta rules() {
    return rules;
  }

  public synchronized Structure structure() {
    if (structure == null) structure = new Structure(rules);
    return structure;
  }

  public Multiwords multiwords() {
    return multiwords;
  }

  public StoredGraph graph() {
    return graph;
  }

  /** Returns the vertex of a state. */
  public int symbol(int state) {
    return symbols[state];
  }

  public int firstLeaf() {
    return firstLeaf;
  }

  /** Returns the vertex of a leaf, or -1. */
  public int leaf(Wta.Kind kind, String name) {
    return leaves.getOrDefault(new Wta.State(kind, name), -1);
  }

  /** Returns the number of the operation that makes a leaf. */
  public int leafOp(int leaf) {
    Edges edges = new Edges();
    graph.edgesInto(leaf, edges);
    return edges.op(0);
  }

  /** Returns the state that a leaf's vertex stands for. */
  public Wta.State leafState(int leaf) {
    return leafStates.get(leaf - firstLeaf);
  }

  /** Returns the vertices here of some leaves of another grammar, with -1 for those it lacks. */
  public int[] sameLeaves(Binarized other, int[] given) {
    return Arrays.stream(given)
        .map(leaf -> leaf < 0 ? -1 : leaves.getOrDefault(other.leafState(leaf), -1))
        .toArray();
  }

  /** Returns the leaf that each arc of an input is read as, or -1. */
  public int[] terminals(Wsa input, @Nullable String unknown) {
    return input.arcs().stream()
        .mapToInt(
            arc ->
                arc.word() == null
                    ? -1
                    : terminal(arc.word(), arc.from() == input.start(), unknown))
        .toArray();
  }

  /** As {@link #terminals}, where a word is read only as itself. */
  public int[] listedTerminals(Wsa input) {
    return input.arcs().stream()
        .mapToInt(arc -> arc.word() == null ? -1 : leaf(Wta.Kind.WORD, arc.word()))
        .toArray();
  }

  /** Returns the leaf that a word is read as, or -1. {@code unknown} is the stand-in, if any. */
  private int terminal(String word, boolean initial, @Nullable String unknown) {
    int leaf = leaf(Wta.Kind.WORD, word);
    if (leaf < 0) leaf = leaf(Wta.Kind.WORD, unescaped(word));
    if (leaf < 0 && unknown != null) return leaf(Wta.Kind.WORD, unknown);
    if (leaf >= 0 || !rules.shapes()) return leaf;
    if (WordShapes.mayHideLowerCase(word, initial)) {
      leaf = leaf(Wta.Kind.WORD, word.toLowerCase(Locale.ROOT));
    }
    for (String shape : WordShapes.of(word, initial)) {
      if (leaf < 0) leaf = leaf(Wta.Kind.SHAPE, shape);
    }
    return leaf;
  }

  /**
   * Undoes what files do to a word: a no-break space stands for a space in it, and {@code #LRB#}
   * for a parenthesis.
   */
  static String unescaped(String word) {
    return DiscoDop.unescaped(word.replace('\u00a0', ' '));
  }

  private static final class Builder {
    /** The numbers of the two operations that all suffixes share. */
    private static final int TREE_THEN_TREE = 0;

    private static final int TREE_THEN_LIST = 1;

    /** A list state as all the children of a node. */
    private record Whole(int list, String label) {}

    final List<EdgeOp> ops =
        new ArrayList<>(
            List.of(
                EdgeOp.of(new TreeOp.Siblings(Tails.TREE_TREE, false), 0),
                EdgeOp.of(new TreeOp.Siblings(Tails.TREE_LIST, false), 0)));
    final Edges edges;
    int count;

    private final Wta grammar;
    private final LongIntHashMap suffixes = new LongIntHashMap();
    private final Map<List<Object>, Integer> gappedSuffixes = new HashMap<>();
    private final Map<Whole, Integer> wholes = new HashMap<>();
    private final Map<String, Label> labels = new HashMap<>();
    private final Deque<Whole> pending = new ArrayDeque<>();

    Builder(Wta grammar) {
      this.grammar = grammar;
      count = grammar.states().size();
      List<Production> rules = grammar.productions();
      edges = new Edges(rules.size() + count);
      for (int p = 0; p < rules.size(); p++) rule(rules.get(p).state(), rules.get(p).label(), p);
      Groups byState = new Groups(grammar.states().size(), rules.size(), p -> rules.get(p).state());
      while (!pending.isEmpty()) {
        Whole whole = pending.remove();
        for (int p : byState.members(whole.list())) rule(whole(whole), whole.label(), p);
      }
    }

    private void rule(int head, @Nullable String label, int production) {
      Production rule = grammar.productions().get(production);
      if (rule.logWeight() == Double.NEGATIVE_INFINITY) return;
      List<Integer> children = rule.children();
      int first = children.get(0);
      if (grammar.plugs(rule)) {
        edge(
            head,
            EdgeOp.of(new TreeOp.Plug(), rule.logWeight(), production, rule.pieces()),
            first,
            children.get(1));
        return;
      }
      if ((isList(first) && children.size() == 1) || (label == null && !isList(head))) {
        // An automaton tells a first child from later ones, so such a list gets a copy that makes
        // the node.
        int tail = label == null ? first : whole(new Whole(first, label));
        edge(
            head,
            EdgeOp.of(new TreeOp.Chain(), rule.logWeight(), production, rule.pieces()),
            tail,
            -1);
        return;
      }
      List<@Nullable Yield> yields = binarized(rule.pieces(), children.size());
      int rest = -1;
      boolean restIsList = false;
      for (int i = children.size() - 1; i > 0; i--) {
        boolean isLast = rest < 0;
        rest = isLast ? children.get(i) : suffix(children.get(i), rest, restIsList, yields.get(i));
        restIsList = !isLast || isList(rest);
      }
      Tails tails = rest < 0 ? Tails.TREE : Tails.of(isList(first), restIsList);
      TreeOp op =
          label == null
              ? new TreeOp.Siblings(tails, false)
              : new TreeOp.Node(labels.computeIfAbsent(label, Label::of), tails);
      edge(head, EdgeOp.of(op, rule.logWeight(), production, yields.get(0)), first, rest);
    }

    /** Returns, for each child, the yield that joins it to those after it. */
    private static List<@Nullable Yield> binarized(@Nullable Yield whole, int children) {
      if (whole == null) return Collections.nCopies(children, null);
      List<@Nullable Yield> yields = new ArrayList<>();
      Yield rest = whole;
      for (int left = children; left > 2; left--) {
        yields.add(rest.ofFirstAndRest());
        rest = rest.ofRest();
      }
      yields.add(rest);
      yields.replaceAll(each -> each == null || each.isConcatenation() ? null : each);
      yields.add(null);
      return yields;
    }

    private int suffix(int first, int rest, boolean restIsList, @Nullable Yield pieces) {
      if (pieces != null) {
        return gappedSuffixes.computeIfAbsent(
            List.of(first, rest, pieces),
            key -> {
              edge(
                  count,
                  EdgeOp.of(new TreeOp.Siblings(Tails.of(false, restIsList), false), 0, -1, pieces),
                  first,
                  rest);
              return count++;
            });
      }
      int vertex = suffixes.getIfAbsentPut(Ints.pair(first, rest), count);
      if (vertex == count) {
        edges.add(count++, restIsList ? TREE_THEN_LIST : TREE_THEN_TREE, first, rest);
      }
      return vertex;
    }

    private int whole(Whole whole) {
      return wholes.computeIfAbsent(
          whole,
          key -> {
            pending.add(key);
            return count++;
          });
    }

    private boolean isList(int vertex) {
      return vertex < grammar.states().size() && grammar.state(vertex).kind() == Wta.Kind.LIST;
    }

    void edge(int head, EdgeOp op, int left, int right) {
      edges.add(head, ops.size(), left, right);
      ops.add(op);
    }
  }
}
