package sylva.parser.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.formalism.lcfrs.Lcfrs;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.graph.Yield;

/**
 * Counts the rules of trees. Ancestors become hidden states and markovisation becomes list states,
 * so the grammar derives trees of the treebank's own shapes. Not thread-safe.
 */
public final class RuleCounts {
  private record LocalRule(
      int state, @Nullable String label, List<Integer> children, @Nullable Yield pieces) {}

  private final Wta.Builder builder = new Wta.Builder("trained grammar");
  private final Map<List<String>, Integer> states = new HashMap<>();
  private final Map<LocalRule, Integer> counts = new LinkedHashMap<>();

  /** For the rules of dependency trees, how often their children had each sequence of relations. */
  private final Map<LocalRule, Map<String, Integer>> relations = new HashMap<>();

  private final Map<Integer, Integer> roots = new LinkedHashMap<>();
  private final Lexicon lexicon = new Lexicon();
  private final int ancestors;
  private final int siblings;

  private final boolean discontinuous;

  /**
   * With a negative number of siblings, rules stay whole. For an LCFRS, each leaf is a word with
   * its position, and children are in the order of their first words.
   */
  public RuleCounts(int ancestors, int siblings, boolean discontinuous) {
    this.discontinuous = discontinuous;
    this.ancestors = ancestors;
    this.siblings = siblings;
  }

  /**
   * In a {@code dependency} tree each node has its own word among its children. That word is made
   * by a hidden state of the node's tag, so that rules do not name words, and smoothing applies.
   */
  public void add(Tree tree, boolean dependency) {
    List<Tree> nodes = tree.nodes();
    Shape shape = Shape.of(nodes);
    int[] state = new int[nodes.size()];
    BitSet[] words = words(nodes, shape);
    for (int at = 0; at < state.length; at++) {
      state[at] = state(nodes, shape, at, dependency, fanOut(words[at]));
    }
    roots.merge(state[0], 1, Integer::sum);
    boolean initial = true;
    for (int at = 0; at < state.length; at++) {
      Tree node = nodes.get(at);
      if (node.isLeaf()) {
        if (dependency && at > 0) {
          lexicon.add(
              new Lexicon.Tag(state[at], nodes.get(shape.parent(at)).label(), false),
              node.label(),
              isInitial(node, initial));
        }
        initial = false;
      } else if (node.size() == 2 && builder.kind(state[at + 1]) == Kind.WORD) {
        lexicon.add(
            new Lexicon.Tag(state[at], node.label(), true),
            nodes.get(at + 1).label(),
            isInitial(nodes.get(at + 1), initial));
      } else {
        List<Integer> children = new ArrayList<>();
        List<BitSet> covered = new ArrayList<>();
        for (int child = at + 1; child >= 0; child = shape.next(child)) {
          children.add(state[child]);
          covered.add(words[child]);
        }
        rule(state[at], node, children, covered, dependency);
      }
    }
  }

  /** Returns the positions of each node's words; none, unless the grammar is an LCFRS. */
  private BitSet[] words(List<Tree> nodes, Shape shape) {
    BitSet[] words = new BitSet[nodes.size()];
    Arrays.setAll(words, node -> new BitSet(0));
    for (int node = words.length - 1; discontinuous && node > 0; node--) {
      nodes.get(node).position().ifPresent(words[node]::set);
      words[shape.parent(node)].or(words[node]);
    }
    return words;
  }

  /**
   * Returns the end of the name of a state over some words: nothing for one piece, and otherwise as
   * in VP_2.
   */
  private static String fanOut(BitSet words) {
    long pieces = words.stream().filter(word -> !words.get(word + 1)).count();
    return pieces > 1 ? "_" + pieces : "";
  }

  private static boolean isInitial(Tree leaf, boolean firstInTree) {
    return leaf.position().orElse(firstInTree ? 0 : 1) == 0;
  }

  private void count(
      int state,
      @Nullable String label,
      List<Integer> children,
      List<BitSet> covered,
      List<Tree> made) {
    LocalRule rule =
        new LocalRule(state, label, children, discontinuous ? Yield.of(covered) : null);
    counts.merge(rule, 1, Integer::sum);
    if (made.stream().noneMatch(child -> child.attributes().containsKey(Keys.DEPREL))) return;
    String sequence =
        made.stream()
            .filter(child -> !child.isLeaf())
            .map(
                child ->
                    String.join(
                        "_",
                        Unicode.tokens(child.attributes().getOrDefault(Keys.DEPREL, Keys.NONE))))
            .collect(Collectors.joining(" "));
    relations.computeIfAbsent(rule, key -> new TreeMap<>()).merge(sequence, 1, Integer::sum);
  }

  /** A rule notes its commonest relations. They play no part in its weight. */
  private Map<String, String> notes(LocalRule rule) {
    Map<String, Integer> seen = relations.get(rule);
    return seen == null
        ? Map.of()
        : Map.of(
            Wta.Production.RELATIONS,
            Collections.max(seen.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  private int state(List<Tree> nodes, Shape shape, int at, boolean dependency, String fanOut) {
    String label = nodes.get(at).label();
    if (dependency && at > 0 && shape.isLeaf(at)) {
      String owner = builder.name(state(nodes, shape, shape.parent(at), true, ""));
      return states.computeIfAbsent(
          List.of("word", owner), key -> builder.fresh(Kind.TREE, owner + "_word"));
    }
    if (shape.isLeaf(at)) {
      return builder.state(label.equals(Tree.EMPTY) ? Kind.EMPTY : Kind.WORD, label);
    }
    List<String> path = new ArrayList<>();
    for (int node = at; node >= 0 && path.size() <= ancestors; node = shape.parent(node)) {
      path.add(nodes.get(node).label());
    }
    path.add(0, "tree" + fanOut);
    return states.computeIfAbsent(
        path,
        key -> builder.fresh(Kind.TREE, String.join("^", key.subList(1, key.size())) + fanOut));
  }

  private void rule(
      int state, Tree node, List<Integer> children, List<BitSet> covered, boolean dependency) {
    if (siblings < 0) {
      count(state, node.label(), children, covered, node.children());
      return;
    }
    int current = state;
    // A dependency node's lists remember whether its word has come, so that it comes just once.
    List<String> before = new ArrayList<>();
    boolean pastWord = false;
    BitSet later = new BitSet();
    covered.forEach(later::or);
    for (int i = 0; i < children.size(); i++) {
      later.andNot(covered.get(i));
      boolean isWord = dependency && node.children().get(i).isLeaf();
      pastWord |= isWord;
      before.add(isWord ? "word" : node.children().get(i).label());
      int rest =
          i + 1 == children.size()
              ? -1
              : list(
                  state,
                  pastWord,
                  before.subList(Math.max(0, i + 1 - siblings), i + 1),
                  fanOut(later));
      count(
          current,
          i == 0 ? node.label() : null,
          rest < 0 ? List.of(children.get(i)) : List.of(children.get(i), rest),
          List.of(covered.get(i), later),
          node.children().subList(i, i + 1));
      current = rest;
    }
  }

  /** The state of the children that follow these. */
  private int list(int owner, boolean pastWord, List<String> before, String fanOut) {
    List<String> key = new ArrayList<>(List.of(owner + (pastWord ? ">" : "") + fanOut));
    key.addAll(before);
    return states.computeIfAbsent(
        key,
        k ->
            builder.fresh(
                Kind.LIST,
                builder.name(owner) + (pastWord ? ">" : "|") + String.join("_", before) + fanOut));
  }

  public Wta grammar(boolean smooth) {
    if (roots.isEmpty()) throw new InputException("there are no trees to learn from");
    int start = roots.keySet().iterator().next();
    if (roots.size() > 1 || builder.kind(start) != Kind.TREE) {
      start = builder.fresh(Kind.TREE, "start");
      for (Map.Entry<Integer, Integer> root : roots.entrySet()) {
        builder.add(start, null, List.of(root.getKey()), Math.log(root.getValue()), 0);
      }
    }
    counts.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getKey().state()))
        .forEach(
            entry -> {
              LocalRule rule = entry.getKey();
              builder.add(
                  rule.state(), rule.label(), rule.children(), Math.log(entry.getValue()), 0);
              builder.amend(added -> added.with(rule.pieces()).noting(notes(rule)));
            });
    lexicon.addRules(builder, smooth);
    return builder
        .build(start, smooth, discontinuous ? Lcfrs.FORMALISM : ContextFree.FORMALISM)
        .proper();
  }
}
