package sylva.logic.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Display;

/**
 * Draws a tree top-down in text. Where it is too wide, subtrees are cut off, numbered, and drawn
 * below it; where even that fails, it becomes an outline.
 */
final class Drawing {
  private static final int STUB_WIDTH = 5;

  private final Figure figure;
  private final Shape shape;
  private final List<String> labels;
  private final int columns;
  private final BitSet cut = new BitSet();
  private final List<Line> lines = new ArrayList<>();

  private Drawing(Figure figure, int columns, boolean colour) {
    this.figure = figure;
    this.shape = Shape.of(figure.tree().nodes());
    this.labels = figure.labels();
    this.columns = columns;
    for (int node = 0; node < labels.size(); node++) {
      String label = Display.cut(labels.get(node), columns / 2);
      labels.set(node, figure.isMarked(node) && !colour ? "«" + label + "»" : label);
    }
  }

  static List<Line> of(Figure figure, int columns, boolean colour) {
    Drawing drawing = new Drawing(figure, columns, colour);
    if (drawing.fit()) {
      drawing.part(0);
      drawing.cut.stream().forEach(drawing::part);
    } else {
      drawing.outline();
    }
    return drawing.lines;
  }

  /**
   * Cuts off the widest children of each node that is too wide. Returns false if that is not
   * enough.
   */
  private boolean fit() {
    int[] widths = new int[shape.size()];
    for (int node = shape.size() - 1; node >= 0; node--) {
      List<Integer> children = new ArrayList<>();
      int width = -Layout.GAP;
      for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
        children.add(child);
        width += widths[child] + Layout.GAP;
      }
      children.sort(Comparator.comparingInt(child -> -widths[child]));
      for (int child : children) {
        int saved = widths[child] - Display.width(labels.get(child)) - STUB_WIDTH;
        if (width <= columns || saved <= 0) continue;
        cut.set(child);
        width -= saved;
      }
      widths[node] = Math.max(width, Display.width(labels.get(node)));
      if (width > columns || cut.cardinality() > 99) return false;
    }
    return true;
  }

  private String label(int node) {
    return cut.get(node)
        ? labels.get(node) + " [" + cut.get(0, node + 1).cardinality() + "]"
        : labels.get(node);
  }

  private Style style(int node) {
    return figure.isMarked(node) ? Style.MATCH : shape.isLeaf(node) ? Style.STRONG : Style.LABEL;
  }

  private void part(int root) {
    Layout layout = new Layout(shape, root, node -> Display.width(label(node)), cut::get);
    List<Line> rows = Stream.generate(Line::new).limit(2L * layout.rows - 1).toList();
    for (int node : layout.nodes) {
      rows.get(2 * layout.row(node)).padTo(layout.left(node)).add(style(node), label(node));
      if (shape.isLeaf(node) || (cut.get(node) && node != root)) continue;
      List<Integer> children = layout.children(node);
      int first = layout.middle(children.get(0));
      char[] bar = new char[layout.middle(children.get(children.size() - 1)) - first + 1];
      Arrays.fill(bar, '─');
      for (int child : children) bar[layout.middle(child) - first] = '┬';
      int stem = layout.middle(node) - first;
      bar[stem] = bar[stem] == '┬' ? '┼' : '┴';
      bar[0] = '┌';
      bar[bar.length - 1] = bar.length == 1 ? '│' : '┐';
      rows.get(2 * layout.row(node) + 1).padTo(first).add(Style.FAINT, new String(bar));
    }
    if (root > 0) lines.add(new Line());
    lines.addAll(rows);
  }

  private void outline() {
    String[] indents = new String[shape.size()];
    for (int node = 0; node < shape.size(); node++) {
      int parent = shape.parent(node);
      boolean last = shape.next(node) < 0;
      if (parent >= 0 && last && parent == node - 1 && shape.isLeaf(node)) {
        lines.get(lines.size() - 1).add(" ").add(style(node), labels.get(node));
        continue;
      }
      String indent = parent < 0 ? "" : indents[parent];
      lines.add(
          Line.of(Style.FAINT, parent < 0 ? "" : indent + (last ? "└ " : "├ "))
              .add(style(node), labels.get(node)));
      indents[node] =
          parent < 0 || indent.length() >= columns / 2 ? indent : indent + (last ? "  " : "│ ");
    }
  }
}
