package sylva.treebanks;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.formula.Selection;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Table;

/** A node, a tuple of nodes or a whole tree that a query selects. Immutable and thread-safe. */
public final class Match {
  private final Sentence sentence;
  private final Map<String, Node> nodes;
  private final Map<String, String> edges;
  private final @Nullable Rule rule;

  Match(Sentence sentence, Map<String, Node> nodes, Map<String, String> edges) {
    this(sentence, Collections.unmodifiableMap(nodes), edges, null);
  }

  private Match(
      Sentence sentence, Map<String, Node> nodes, Map<String, String> edges, @Nullable Rule rule) {
    this.edges = edges;
    this.sentence = sentence;
    this.nodes = nodes;
    this.rule = rule;
  }

  Match violating(Rule violated) {
    return new Match(sentence, nodes, edges, violated);
  }

  /** Returns the edges that the query names, each with the name of its dependent. */
  Map<String, String> edges() {
    return edges;
  }

  /** Returns the tree that has the match. */
  public Sentence sentence() {
    return sentence;
  }

  /**
   * Returns the node of each variable, in the query's order, then the named nodes of its patterns.
   */
  public Map<String, Node> nodes() {
    return nodes;
  }

  /** Returns the first variable's node, or the root if the query selects whole trees. */
  public Node node() {
    return nodes.isEmpty() ? sentence.node(1) : nodes.values().iterator().next();
  }

  /** Returns the words of {@link #node}. */
  public String text() {
    return node().text();
  }

  /** Returns the rule that fails here, if this is a violation. */
  public Optional<Rule> rule() {
    return Optional.ofNullable(rule);
  }

  /** Returns any {@code rule}, the tree's place, and {@code nodes}. */
  public Json toJson() {
    Map<String, Json> fields = new LinkedHashMap<>();
    nodes.forEach((name, node) -> fields.put(name, node.toJson()));
    return (rule == null ? Json.of() : Json.of("rule", rule.name()))
        .with(sentence.origin())
        .with("nodes", fields);
  }

  /**
   * Returns the sentence with the nodes in labelled square brackets, and at most so many words on
   * each side of them.
   */
  public Line toLine(int context) {
    return MatchLines.inSentence(this, context);
  }

  /**
   * Returns the positions of the words that show the match: those below its nodes, or in a
   * dependency tree the nodes' own.
   */
  public SortedSet<Integer> positions() {
    return nodes.values().stream()
        .flatMap(node -> node.shown().positions().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns a concordance line of about this width, in which the words of {@link #node} start a
   * third of the way in. With {@code cut}, even those are cut to fit.
   */
  public Line toConcordance(int columns, boolean cut) {
    return MatchLines.concordance(this, columns, cut);
  }

  /** Returns the whole tree with the nodes marked, under its place. */
  public Figure toFigure() {
    Map<String, Integer> marks = new LinkedHashMap<>();
    nodes.forEach((name, node) -> marks.put(name, node.number()));
    return Figure.of(sentence.tree())
        .withMarks(marks)
        .withCaption(sentence.place() + (rule == null ? "" : ": " + rule.name()));
  }

  /**
   * Returns a row for each node of each match, so that the columns are the same for every query.
   */
  public static Table toTable(List<Match> matches) {
    return MatchRows.table(matches, false);
  }

  /** As {@link #toTable}, with a first column {@code rule}. */
  public static Table toViolationTable(List<Match> violations) {
    return MatchRows.table(violations, true);
  }

  /** Returns the nodes to point out: without the nameless one, if a pattern has a name for it. */
  Map<String, Node> distinctNodes() {
    Map<String, Node> distinct = new LinkedHashMap<>(nodes);
    Node first = distinct.remove(Selection.NODE);
    return first != null
            && distinct.values().stream().anyMatch(node -> node.number() == first.number())
        ? distinct
        : nodes;
  }

  @Override
  public String toString() {
    return sentence.file() + ":" + sentence.line() + ": " + nodes;
  }
}
