package sylva.repl.protocol;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** Trees in JSON: lists over the nodes in pre-order, so that no reader has to recurse. */
final class Trees {
  private Trees() {}

  /**
   * Returns {@code labels} and {@code children}, their numbers; and where some node has any, {@code
   * positions} from 1 and {@code attributes}.
   */
  static Json write(Tree tree) {
    List<Tree> nodes = tree.nodes();
    Json json =
        Json.of(
            "labels",
            nodes.stream().map(Tree::label).toList(),
            "children",
            nodes.stream().map(node -> node.children().size()).toList());
    if (nodes.stream().anyMatch(node -> node.position().isPresent())) {
      json =
          json.with(
              "positions", nodes.stream().map(node -> node.position().orElse(-1) + 1).toList());
    }
    return nodes.stream().allMatch(node -> node.attributes().isEmpty())
        ? json
        : json.with("attributes", nodes.stream().map(Tree::attributes).toList());
  }

  static Tree read(Request json) {
    List<String> labels = json.texts("labels");
    List<Integer> counts = json.naturals("children");
    List<Integer> positions = json.naturals("positions");
    List<Request> attributes = json.objects("attributes");
    require(
        counts.size() == labels.size()
            && Stream.of(positions, attributes)
                .allMatch(list -> list.isEmpty() || list.size() == labels.size()));
    Deque<Tree> made = new ArrayDeque<>();
    for (int node = labels.size() - 1; node >= 0; node--) {
      require(counts.get(node) <= made.size());
      Tree tree =
          Tree.of(labels.get(node), Stream.generate(made::pop).limit(counts.get(node)).toList());
      if (!attributes.isEmpty()) {
        Request own = attributes.get(node);
        tree =
            tree.withAttributes(
                own.names().stream().collect(Collectors.toMap(name -> name, own::text)));
      }
      made.push(
          positions.isEmpty() || positions.get(node) == 0
              ? tree
              : tree.withPosition(positions.get(node) - 1));
    }
    require(made.size() == 1);
    return made.pop();
  }

  /** Reads the {@code tree} that a request is about. */
  private static Tree read(Exchange exchange) {
    Tree tree = read(exchange.request.object("tree"));
    exchange.quota.atMost(Quota.NODES, "nodes", tree.size());
    return tree;
  }

  /** A dependency tree without tags would show only {@code _}, so it shows its words. */
  private static String brackets(Tree tree) {
    boolean isUntagged =
        tree.nodes().stream()
            .allMatch(node -> node.label().equals("_") && node.attributes().containsKey("form"));
    return isUntagged ? ofForms(tree).toString() : sentence(tree).node(1).toBrackets();
  }

  private static Tree ofForms(Tree tree) {
    List<Tree> nodes = tree.nodes();
    Deque<Tree> made = new ArrayDeque<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Tree node = nodes.get(i);
      made.push(
          Tree.of(
              node.attributes().getOrDefault("form", "_"),
              Stream.generate(made::pop).limit(node.children().size()).toList()));
    }
    return made.pop();
  }

  private static void require(boolean sound) {
    if (!sound) throw new InputException("these lists make no tree");
  }

  /**
   * Answers {@code draw}: a tree with some marked nodes, as SVG, as text, in brackets or as its
   * words.
   */
  static Json draw(Exchange exchange) {
    Tree tree = read(exchange);
    Map<String, Integer> marks = new LinkedHashMap<>();
    if (exchange.request.has("marks")) {
      Request given = exchange.request.object("marks");
      given.names().forEach(name -> marks.put(name, given.natural(name)));
    }
    requireNodes(exchange, tree, marks.values());
    exchange.quota.spend(crossingArea(tree));
    Figure plain = Figure.of(tree).withMarks(marks);
    Figure figure = exchange.request.flag("attributes") ? plain.withAttributes() : plain;
    return Json.of(
        "drawing",
        switch (exchange.request.text("format", "svg")) {
          case "text" ->
              figure.toText(
                  exchange.quota.atMost(
                      Quota.COLUMNS, "columns", exchange.request.natural("columns", 100)));
          case "brackets" -> brackets(tree);
          case "words" -> sentence(tree).words();
          default -> figure.toSvg();
        });
  }

  /**
   * Where branches may cross, the layout keeps about a byte for each character of the picture's
   * width in each row, and a phrase may need a row of its own. Returns that cost in a reply's
   * characters, or 0 for other trees.
   */
  private static long crossingArea(Tree tree) {
    List<Tree> nodes = tree.nodes();
    if (nodes.stream().allMatch(node -> node.position().isEmpty())) return 0;
    long rows = nodes.stream().filter(node -> !node.isLeaf() && node.position().isEmpty()).count();
    long width =
        nodes.stream()
            .mapToLong(node -> node.label().length() + node.attributes().toString().length())
            .sum();
    return rows * width / Quota.BYTES_PER_CHARACTER;
  }

  private static Sentence sentence(Tree tree) {
    return Treebank.of(List.of(tree)).sentences().toList().get(0);
  }

  /** Answers {@code like}: the query for what is like some nodes. */
  static Json like(Exchange exchange) {
    Tree tree = read(exchange);
    List<Integer> nodes = exchange.request.naturals("nodes");
    List<Integer> words = exchange.request.naturals("words");
    if (nodes.isEmpty() && words.isEmpty()) throw new InputException("choose a node");
    requireNodes(exchange, tree, Stream.concat(nodes.stream(), words.stream()).toList());
    return Json.of("query", Query.like(tree, nodes, words).toString());
  }

  private static void requireNodes(Exchange exchange, Tree tree, Collection<Integer> numbers) {
    exchange.quota.atMost(Quota.MARKS, "chosen nodes", numbers.size());
    if (numbers.stream().anyMatch(number -> number < 1 || number > tree.size())) {
      throw new InputException("the nodes of this tree count from 1 to " + tree.size());
    }
  }
}
