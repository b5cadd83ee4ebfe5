package sylva.repl.render;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** A line of styled text in the making. Whatever is added is made safe for a terminal. */
public final class Line {
  private record Run(Style style, String text) {}

  private final List<Run> runs = new ArrayList<>();
  private int width;

  public static Line of(Style style, String text) {
    return new Line().add(style, text);
  }

  public Line add(String text) {
    return add(Style.PLAIN, text);
  }

  public Line add(Style style, String text) {
    String safe = safe(text);
    runs.add(new Run(style, safe));
    width += width(safe);
    return this;
  }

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

  public int width() {
    return width;
  }

  /** Returns the columns that text takes: two for a wide character, none for a combining one. */
  public static int width(String text) {
    int columns = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      columns +=
          text.charAt(i) < 0x300 || isControl(text.charAt(i))
              ? 1
              : Math.max(0, WCWidth.wcwidth(text.codePointAt(i)));
    }
    return columns;
  }

  /** Cuts text to a width, with an ellipsis. */
  public static String cut(String text, int columns) {
    if (width(text) <= columns) return text;
    int end = 0;
    for (int used = 1; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += width(Character.toString(text.codePointAt(end)));
      if (used > columns) break;
    }
    return text.substring(0, end) + "…";
  }

  /** Tells whether a character could steer a terminal, or reorder what it shows. */
  static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c >= 0xfffe;
  }

  /** Replaces control characters with visible ones. */
  public static String safe(String text) {
    char[] chars = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isControl(c)) continue;
      if (chars == null) chars = text.toCharArray();
      chars[i] = c < ' ' ? (char) ('␀' + c) : '\ufffd';
    }
    return chars == null ? text : new String(chars);
  }

  String render(boolean colour) {
    StringBuilder text = new StringBuilder();
    for (Run run : runs) {
      text.append(
          colour && run.style() != Style.PLAIN
              ? "\u001b[" + run.style().code + "m" + run.text() + "\u001b[0m"
              : run.text());
    }
    return text.toString();
  }
}
