package sylva.logic.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;

/**
 * The meaning of formulas on one tree, straight from the definitions. It knows no automata and
 * serves as the reference for them: paths are tables, and quantifiers try every node or set.
 */
public final class Semantics {
  private static final int MAX_NODES_FOR_SETS = 24;

  private final List<Tree> nodes;
  private final Shape shape;
  private final IndexedTree words;
  private final Budget budget = Budget.standard();
  private final Map<Formula, BitSet> closedFormulas = new HashMap<>();
  private final Map<PathFormula, BitSet[]> closedPaths = new HashMap<>();

  public Semantics(Tree tree) {
    nodes = tree.nodes();
    words = new IndexedTree(tree);
    shape = words.shape();
  }

  /** Returns the tuples of a query, as pre-order numbers from 0, in lexicographic order. */
  public List<List<Integer>> select(Selection query) {
    List<List<Integer>> tuples = new ArrayList<>();
    select(query, List.of(), Map.of(), tuples);
    return tuples;
  }

  private void select(
      Selection query,
      List<Integer> tuple,
      Map<String, BitSet> values,
      List<List<Integer>> tuples) {
    if (tuple.size() == query.variables().size()) {
      if (holds(query.asMso(), 0, values)) tuples.add(tuple);
      return;
    }
    for (int node = 0; node < nodes.size(); node++) {
      List<Integer> longer = new ArrayList<>(tuple);
      longer.add(node);
      select(query, longer, with(values, query.variables().get(tuple.size()), only(node)), tuples);
    }
  }

  /** A wMSO formula ignores the node. A node variable's value is a set of one. */
  private boolean holds(Formula f, int node, Map<String, BitSet> values) {
    return switch (f.op()) {
      case TRUE -> true;
      case FALSE -> false;
      case NOT -> !holds(f.body(), node, values);
      case AND -> f.operands().stream().allMatch(operand -> holds(operand, node, values));
      case OR -> f.operands().stream().anyMatch(operand -> holds(operand, node, values));
      case IMPLIES -> !holds(f.operands().get(0), node, values) || holds(f.body(), node, values);
      case IFF -> holds(f.operands().get(0), node, values) == holds(f.body(), node, values);
      case ROOT -> shape.parent(node) < 0;
      case LEAF -> shape.isLeaf(node);
      case FIRST -> shape.previous(node) < 0;
      case LAST -> shape.next(node) < 0;
      case TEST -> f.test().accepts(nodes.get(node), budget);
      case MARKED -> requireNonNull(values.get(f.variable())).get(node);
      case DIAMOND -> relation(f.path(), values)[node].intersects(extension(f.body(), values));
      case BOX ->
          !relation(f.path(), values)[node].intersects(extension(Formula.not(f.body()), values));
      case WITHIN -> new Semantics(nodes.get(node)).holds(f.body(), 0, Map.of());
      case DEFINED -> holds(f.body(), node, Map.of(f.variable(), only(node)));
      case AT -> extension(f.body(), values).get(nodeOf(f.variable(), values));
      case REACHES ->
          relation(f.path(), values)[nodeOf(f.variable(), values)].get(nodeOf(f.other(), values));
      case EQUAL, IN -> requireNonNull(values.get(f.other())).get(nodeOf(f.variable(), values));
      case SAME ->
          f.comparison()
              .holds(
                  data(f.comparison().left(), nodeOf(f.variable(), values)),
                  data(f.comparison().right(), nodeOf(f.other(), values)));
      case EXISTS -> exists(f.variables(), f.body(), values);
      case FORALL -> !exists(f.variables(), Formula.not(f.body()), values);
    };
  }

  private List<String> data(Comparison.Datum datum, int node) {
    Tree owner = nodes.get(Keys.isMetadata(datum.key()) ? 0 : node);
    String value =
        datum.key().equals(LabelTest.LABEL) ? owner.label() : owner.attributes().get(datum.key());
    return value == null ? List.of() : datum.of(value, owner.isLeaf(), budget);
  }

  private boolean exists(List<String> variables, Formula body, Map<String, BitSet> values) {
    if (variables.isEmpty()) return holds(body, 0, values);
    String variable = variables.get(0);
    boolean set = Names.isSet(variable);
    if (set && nodes.size() > MAX_NODES_FOR_SETS) {
      throw new IllegalArgumentException("too many sets to try on " + nodes.size() + " nodes");
    }
    for (int i = 0; i < (set ? 1 << nodes.size() : nodes.size()); i++) {
      BitSet value = set ? BitSet.valueOf(new long[] {i}) : only(i);
      if (exists(variables.subList(1, variables.size()), body, with(values, variable, value))) {
        return true;
      }
    }
    return false;
  }

  private BitSet extension(Formula f, Map<String, BitSet> values) {
    BitSet result = closedFormulas.get(f);
    if (result == null) {
      result = where(node -> holds(f, node, values));
      if (f.free().isEmpty()) closedFormulas.put(f, result);
    }
    return result;
  }

  private BitSet[] relation(PathFormula p, Map<String, BitSet> values) {
    BitSet[] result = closedPaths.get(p);
    if (result == null) {
      result = compute(p, values);
      if (p.free().isEmpty()) closedPaths.put(p, result);
    }
    return result;
  }

  private BitSet[] compute(PathFormula p, Map<String, BitSet> values) {
    List<BitSet[]> parts = new ArrayList<>();
    for (Term part : p.parts()) {
      if (part instanceof PathFormula path) parts.add(relation(path, values));
    }
    return switch (p.op()) {
      case DOWN -> table((a, b) -> shape.parent(b) == a);
      case UP -> table((a, b) -> shape.parent(a) == b);
      case RIGHT -> table((a, b) -> shape.next(a) == b);
      case LEFT -> table((a, b) -> shape.next(b) == a);
      case SELF -> table(Integer::equals);
      case NEXT_WORD -> table((a, b) -> words.rank(a) >= 0 && words.rank(b) == words.rank(a) + 1);
      case PREVIOUS_WORD ->
          table((a, b) -> words.rank(b) >= 0 && words.rank(a) == words.rank(b) + 1);
      case TEST -> table((a, b) -> a.equals(b) && holds(p.formula(), a, values));
      case SEQUENCE -> parts.stream().reduce(this::compose).orElseThrow();
      case UNION -> table((a, b) -> parts.stream().anyMatch(part -> part[a].get(b)));
      case STAR -> closure(parts.get(0));
      case PLUS -> compose(parts.get(0), closure(parts.get(0)));
      case CONVERSE -> table((a, b) -> parts.get(0)[b].get(a));
      case TC ->
          closure(
              table(
                  (a, b) ->
                      holds(
                          p.formula(),
                          a,
                          Map.of(p.variables().get(0), only(a), p.variables().get(1), only(b)))));
    };
  }

  private BitSet[] compose(BitSet[] first, BitSet[] second) {
    return table((a, b) -> first[a].stream().anyMatch(middle -> second[middle].get(b)));
  }

  private BitSet[] closure(BitSet[] step) {
    BitSet[] reach = table((a, b) -> a.equals(b) || step[a].get(b));
    for (int middle = 0; middle < reach.length; middle++) {
      for (BitSet row : reach) {
        if (row.get(middle)) row.or(reach[middle]);
      }
    }
    return reach;
  }

  private BitSet[] table(BiPredicate<Integer, Integer> related) {
    return IntStream.range(0, nodes.size())
        .mapToObj(a -> where(b -> related.test(a, b)))
        .toArray(BitSet[]::new);
  }

  private BitSet where(IntPredicate member) {
    BitSet set = new BitSet();
    IntStream.range(0, nodes.size()).filter(member).forEach(set::set);
    return set;
  }

  private static int nodeOf(String variable, Map<String, BitSet> values) {
    return requireNonNull(values.get(variable)).nextSetBit(0);
  }

  private static BitSet only(int node) {
    BitSet set = new BitSet();
    set.set(node);
    return set;
  }

  private static Map<String, BitSet> with(
      Map<String, BitSet> values, String variable, BitSet value) {
    Map<String, BitSet> more = new HashMap<>(values);
    more.put(variable, value);
    return more;
  }
}
