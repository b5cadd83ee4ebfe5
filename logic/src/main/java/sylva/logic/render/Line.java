package sylva.logic.render;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.unicode.Display;

/**
 * A line of styled text in the making. Whatever is added is made safe for a terminal. Not
 * thread-safe.
 */
public final class Line {
  private record Run(Style style, String text) {}

  private final List<Run> runs = new ArrayList<>();
  private int width;

  /** Starts an empty line. */
  public Line() {}

  /** Starts a line with some text. */
  public static Line of(Style style, String text) {
    return new Line().add(style, text);
  }

  /** Adds plain text. */
  public Line add(String text) {
    return add(Style.PLAIN, text);
  }

  /** Adds text. */
  public Line add(Style style, String text) {
    if (text.isEmpty()) return this;
    String safe = Display.safe(text);
    runs.add(new Run(style, safe));
    width += Display.width(safe);
    return this;
  }

  /** Adds another line's text. */
  public Line add(Line other) {
    runs.addAll(other.runs);
    width += other.width;
    return this;
  }

  /** Adds spaces up to a column. */
  public Line padTo(int column) {
    return column > width ? add(" ".repeat(column - width)) : this;
  }

  /** Breaks the line at spaces so that it fits, and indents what was broken off. */
  public List<Line> wrapped(int columns, int indent) {
    List<Line> lines = new ArrayList<>(List.of(new Line()));
    Line word = new Line();
    for (Run run : runs) {
      for (String piece : run.text().split("(?= )", -1)) {
        if (piece.startsWith(" ")) word = place(word, lines, columns, indent);
        if (!piece.isEmpty()) word.add(run.style(), piece);
      }
    }
    place(word, lines, columns, indent);
    return lines;
  }

  /** Appends a word with the space before it, and returns an empty word. */
  private static Line place(Line word, List<Line> lines, int columns, int indent) {
    Line last = lines.get(lines.size() - 1);
    if (last.width + word.width <= columns || last.width <= indent) {
      last.add(word);
    } else {
      lines.add(new Line().padTo(indent - 1).add(word));
    }
    return new Line();
  }

  /** Returns how many columns the line takes in a terminal. */
  public int width() {
    return width;
  }

  /** Returns the text with the escape codes that colour it on a terminal. */
  public String toAnsi() {
    StringBuilder text = new StringBuilder();
    for (Run run : runs) {
      text.append(
          run.style() == Style.PLAIN
              ? run.text()
              : "\u001b[" + run.style().code + "m" + run.text() + "\u001b[0m");
    }
    return text.toString();
  }

  /** Returns the text alone. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Run run : runs) text.append(run.text());
    return text.toString();
  }
}
