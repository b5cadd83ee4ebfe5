package sylva.logic.render;

import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Display;

/**
 * An SVG document of figures, one under another. Each is drawn in its own coordinates, from its top
 * left.
 *
 * <p>For {@code tree-view.js}, each element names the node that it belongs to, and that node's
 * texts also name the last node of its subtree.
 */
final class Svg {
  static final int COLUMN = 9;
  static final int RELATION_COLUMN = 7;
  private static final int ROW = 44;
  private static final int MARGIN = 14;
  static final int ASCENT = 14;
  private static final int CAPTION = 28;

  private final StringBuilder body = new StringBuilder();
  private int width;
  private int height;
  private int owner;
  private int ownersLast;

  /** Returns text that stays text in XML and HTML. */
  static String escape(String text) {
    return Display.safe(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Says which node the next elements belong to. */
  void of(Shape shape, int node) {
    owner = node + 1;
    ownersLast = shape.end(node);
  }

  private String ownership() {
    return owner == 0 ? "" : " data-node=\"" + owner + '"';
  }

  Svg add(Figure figure, boolean captioned) {
    owner = 0;
    if (captioned && !figure.caption().isEmpty()) {
      text(0, ASCENT, "text-anchor=\"start\" fill=\"#57606a\"", figure.caption());
      width = Math.max(width, COLUMN * Display.width(figure.caption()));
      height += CAPTION;
    }
    IndexedTree tree = new IndexedTree(figure.tree());
    if (tree.isDependencyTree()) {
      new ArcDiagram(figure, tree).draw(this);
    } else if (tree.hasLeavesAsWords()) {
      topDown(figure, tree.shape());
    } else {
      new CrossingDiagram(figure, tree).draw(this);
    }
    return this;
  }

  /** Draws on the same grid as the terminal. */
  private void topDown(Figure figure, Shape shape) {
    List<String> labels = figure.labels();
    List<String> relations = figure.relations();
    Layout layout =
        new Layout(
            shape,
            0,
            node -> Math.max(Display.width(labels.get(node)), relations.get(node).length()),
            node -> false);
    IntUnaryOperator x = node -> COLUMN * layout.middle(node) + COLUMN / 2;
    IntUnaryOperator y = node -> ASCENT + ROW * layout.row(node);
    for (int node = 1; node < shape.size(); node++) {
      of(shape, node);
      path(
          false,
          false,
          "M%d %dL%d %d",
          x.applyAsInt(shape.parent(node)),
          y.applyAsInt(shape.parent(node)) + 6,
          x.applyAsInt(node),
          y.applyAsInt(node) - ASCENT - 1);
    }
    for (int node = 0; node < shape.size(); node++) {
      of(shape, node);
      relationAbove(x.applyAsInt(node), y.applyAsInt(node), relations.get(node));
      node(
          x.applyAsInt(node),
          y.applyAsInt(node),
          labels.get(node),
          shape.isLeaf(node),
          figure.isMarked(node));
    }
    endFigure(COLUMN * layout.width, ROW * (layout.rows - 1) + ASCENT + 4);
  }

  /** Ends a figure of this size. */
  void endFigure(int figureWidth, int figureHeight) {
    width = Math.max(width, figureWidth);
    height += figureHeight + 2 * MARGIN;
  }

  void node(int x, int y, String text, boolean leaf, boolean marked) {
    if (marked) mark(x, y, text);
    if (leaf) {
      word(x, y, text);
    } else {
      label(x, y, text);
    }
  }

  void word(int x, int y, String text) {
    text(
        x,
        y,
        "class=\"word\" data-last=\"" + ownersLast + "\" fill=\"#1f2328\" font-style=\"italic\"",
        text);
  }

  void label(int x, int y, String text) {
    text(x, y, "class=\"label\" data-last=\"" + ownersLast + "\" fill=\"#0550ae\"", text);
  }

  /** Highlights the place of some text. */
  void mark(int x, int y, String text) {
    box(
        x,
        y - ASCENT - 1,
        COLUMN * Display.width(text) + 8,
        21,
        "class=\"mark\" fill=\"#ffe08a\" stroke=\"#bf8700\"");
  }

  /** Names the edge into a node of a phrase tree, if it has a name. */
  void relationAbove(int x, int y, String text) {
    if (!text.isEmpty()) {
      relation(x, y - ASCENT - 9, RELATION_COLUMN * Display.width(text) + 4, text);
    }
  }

  /** Writes on a line, which it hides. */
  void relation(int x, int y, int boxWidth, String text) {
    box(x, y - 7, boxWidth, 14, "fill=\"#fff\"");
    text(x, y + 4, "fill=\"#953800\" font-size=\"12\"", text);
  }

  private void box(int middle, int top, int boxWidth, int boxHeight, String style) {
    body.append(
            String.format(
                Locale.ROOT,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\" %s/>",
                MARGIN + middle - boxWidth / 2,
                height + MARGIN + top,
                boxWidth,
                boxHeight,
                style + ownership()))
        .append('\n');
  }

  /** Draws a line or a filled shape, whose path data is a format with numbers. */
  @SuppressWarnings("AnnotateFormatMethod")
  void path(boolean marked, boolean filled, String data, Object... numbers) {
    String colour = marked ? "#bf8700" : "#8c959f";
    body.append("<path transform=\"translate(")
        .append(MARGIN)
        .append(' ')
        .append(height + MARGIN)
        .append(")\" stroke=\"")
        .append(colour)
        .append(marked ? "\" stroke-width=\"2" : "")
        .append("\" fill=\"")
        .append(filled ? colour : "none")
        .append("\" d=\"")
        .append(String.format(Locale.ROOT, data, numbers))
        .append('"')
        .append(ownership())
        .append("/>\n");
  }

  private void text(int x, int y, String style, String text) {
    body.append("<text x=\"")
        .append(MARGIN + x)
        .append("\" y=\"")
        .append(height + MARGIN + y)
        .append("\" ")
        .append(style)
        .append(ownership())
        .append('>')
        .append(escape(text))
        .append("</text>\n");
  }

  @Override
  public String toString() {
    int full = width + 2 * MARGIN;
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
        + full
        + "\" height=\""
        + height
        + "\" viewBox=\"0 0 "
        + full
        + " "
        + height
        + "\" font-family=\"sans-serif\" font-size=\"14\" text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>";
  }
}
