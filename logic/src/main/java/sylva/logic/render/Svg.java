package sylva.logic.render;

import java.util.List;
import java.util.function.IntUnaryOperator;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Display;

/** Draws trees as SVG, one under another, on the same grid as the terminal. */
final class Svg {
  private static final int COLUMN = 9;
  private static final int ROW = 44;
  private static final int MARGIN = 14;
  private static final int ASCENT = 14;
  private static final int CAPTION = 28;

  private final StringBuilder body = new StringBuilder();
  private int width;
  private int height;

  /** Returns text that stays text in XML and HTML. */
  static String escape(String text) {
    return Display.safe(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  Svg add(Figure figure, boolean captioned) {
    if (captioned && !figure.caption().isEmpty()) {
      text(
          MARGIN,
          height + MARGIN + ASCENT,
          "text-anchor=\"start\" fill=\"#57606a\"",
          figure.caption());
      width = Math.max(width, COLUMN * Display.width(figure.caption()));
      height += CAPTION;
    }
    List<String> labels = figure.labels();
    Shape shape = Shape.of(figure.tree().nodes());
    Layout layout = new Layout(shape, 0, node -> Display.width(labels.get(node)), node -> false);
    IntUnaryOperator x = node -> MARGIN + COLUMN * layout.middle(node) + COLUMN / 2;
    IntUnaryOperator y = node -> height + MARGIN + ASCENT + ROW * layout.row(node);
    body.append("<path stroke=\"#8c959f\" fill=\"none\" d=\"");
    for (int node = 1; node < shape.size(); node++) {
      body.append("M")
          .append(x.applyAsInt(shape.parent(node)))
          .append(' ')
          .append(y.applyAsInt(shape.parent(node)) + 6)
          .append("L")
          .append(x.applyAsInt(node))
          .append(' ')
          .append(y.applyAsInt(node) - ASCENT - 1);
    }
    body.append("\"/>\n");
    for (int node = 0; node < shape.size(); node++) {
      int box = COLUMN * Display.width(labels.get(node)) + 8;
      if (figure.isMarked(node)) {
        body.append("<rect x=\"")
            .append(x.applyAsInt(node) - box / 2)
            .append("\" y=\"")
            .append(y.applyAsInt(node) - ASCENT - 1)
            .append("\" width=\"")
            .append(box)
            .append("\" height=\"21\" rx=\"4\" fill=\"#ffe08a\" stroke=\"#bf8700\"/>\n");
      }
      text(
          x.applyAsInt(node),
          y.applyAsInt(node),
          shape.isLeaf(node) ? "fill=\"#1f2328\" font-style=\"italic\"" : "fill=\"#0550ae\"",
          labels.get(node));
    }
    width = Math.max(width, COLUMN * layout.width);
    height += ROW * (layout.rows - 1) + 2 * MARGIN + ASCENT + 4;
    return this;
  }

  private void text(int x, int y, String style, String text) {
    body.append("<text x=\"")
        .append(x)
        .append("\" y=\"")
        .append(y)
        .append("\" ")
        .append(style)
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
