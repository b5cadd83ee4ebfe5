package sylva.logic.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Selection;
import sylva.logic.trees.IndexedTree;
import sylva.logic.unicode.Display;

/**
 * A tree to be drawn, as text or as SVG. Immutable.
 *
 * <pre>{@code
 * System.out.print(Figure.of(tree).withMarks(Map.of("x", 3)).toText(80));
 * }</pre>
 */
public final class Figure {
  private static final int LEAST_COLUMNS = 10;

  private final Tree tree;
  private final String caption;
  private final Map<String, Integer> marks;
  private final boolean showsAttributes;

  private Figure(Tree tree, String caption, Map<String, Integer> marks, boolean showsAttributes) {
    this.tree = tree;
    this.caption = caption;
    this.marks = marks;
    this.showsAttributes = showsAttributes;
  }

  /**
   * A picture of a tree. A dependency tree gets arcs with their relations, and words always stand
   * in the order of the sentence.
   */
  public static Figure of(Tree tree) {
    return new Figure(tree, "", Map.of(), false);
  }

  /** Returns a copy with a line of text above it. */
  public Figure withCaption(String text) {
    return new Figure(tree, text, marks, showsAttributes);
  }

  /**
   * Returns a copy in which nodes, given by their numbers in pre-order from 1, are marked and
   * named. The name of a node formula's one variable, "node", is not shown.
   */
  public Figure withMarks(Map<String, Integer> nodes) {
    nodes.values().forEach(number -> Objects.checkIndex(number - 1, tree.size()));
    return new Figure(tree, caption, new LinkedHashMap<>(nodes), showsAttributes);
  }

  /** Returns a copy that shows all attributes. */
  public Figure withAttributes() {
    return new Figure(tree, caption, marks, true);
  }

  /** Returns the tree. */
  public Tree tree() {
    return tree;
  }

  /** Returns the caption, which may be empty. */
  public String caption() {
    return caption;
  }

  /**
   * Draws within a width: top-down, or with a word to a line if the words have an order of their
   * own. Without colour, marked nodes stand between « and ».
   */
  public List<Line> toLines(int columns, boolean colour) {
    List<Line> lines =
        new ArrayList<>(caption.isEmpty() ? List.of() : List.of(Line.of(Style.PLACE, caption)));
    IndexedTree nodes = new IndexedTree(tree);
    int width = Math.max(LEAST_COLUMNS, columns);
    lines.addAll(
        nodes.hasLeavesAsWords() && !nodes.isDependencyTree()
            ? Drawing.of(this, width, colour)
            : Sideways.of(this, nodes, width, colour));
    return lines;
  }

  /** Returns {@link #toLines} as text without colour. */
  public String toText(int columns) {
    return toLines(columns, false).stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** Draws as an SVG document. */
  public String toSvg() {
    return toSvg(List.of(this));
  }

  /** Draws figures one under another, as one SVG document. */
  public static String toSvg(List<Figure> figures) {
    Svg svg = new Svg();
    figures.forEach(figure -> svg.add(figure, true));
    return svg.toString();
  }

  /** Returns what each node shows, in pre-order. */
  List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (Tree node : tree.nodes()) {
      String form = node.attributes().get(IndexedTree.FORM);
      String extra =
          showsAttributes && !node.attributes().isEmpty()
              ? node.attributes().toString()
              : form == null ? "" : " " + form;
      labels.add(
          namesOf(labels.size())
              + Display.safe(
                  node.label().isEmpty() && extra.isEmpty() ? "\"\"" : node.label() + extra));
    }
    return labels;
  }

  /** Returns the names that mark a node, each with a colon. */
  String namesOf(int index) {
    StringBuilder names = new StringBuilder();
    marks.forEach(
        (name, number) -> {
          if (number == index + 1 && !name.equals(Selection.NODE)) names.append(name).append(':');
        });
    return names.toString();
  }

  /** Returns the label of the edge into a node, as CoNLL, NEGRA and Alpino give it, or nothing. */
  static String relation(Tree node) {
    return Stream.of(Keys.DEPREL, "edge", "rel")
        .map(node.attributes()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  /**
   * Returns the label of the edge into each node, in pre-order, where the node's own text does not
   * show it.
   */
  List<String> relations() {
    return tree.nodes().stream()
        .map(node -> showsAttributes || node.size() == tree.size() ? "" : relation(node))
        .toList();
  }

  boolean isMarked(int index) {
    return marks.containsValue(index + 1);
  }
}
