package sylva.logic.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Display;

/** Input that is malformed, unreadable, or past a stated size. */
public final class InputException extends SylvaException {
  private static final long serialVersionUID = 1;
  private static final int CONTEXT = 38;

  private final @Nullable Place place;
  private final String problem;

  /** A problem that has no place in a text. */
  public InputException(String problem) {
    super(problem);
    this.place = null;
    this.problem = problem;
  }

  /** A problem at a place. The message shows {@code line}, unless it is empty, with a caret. */
  public InputException(String problem, Place place, String line) {
    super(place + ": " + problem + excerpt(line, place.column() - 1));
    this.place = place;
    this.problem = problem;
  }

  /** Returns where the problem lies, if it has a place. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** Returns the message without place and excerpt. */
  public String problem() {
    return problem;
  }

  private static String excerpt(String line, int column) {
    int[] points = line.codePoints().toArray();
    if (points.length == 0) return "";
    int at = Math.max(0, Math.min(column, points.length));
    int from = points.length <= 2 * CONTEXT ? 0 : Math.max(0, at - CONTEXT);
    int to = Math.min(points.length, from + 2 * CONTEXT);
    StringBuilder shown = new StringBuilder(from > 0 ? "…" : "");
    int indent = shown.length();
    for (int i = from; i < to; i++) {
      shown.appendCodePoint(Character.isISOControl(points[i]) ? ' ' : points[i]);
      if (i < at) indent += Display.width(points[i]);
    }
    return "\n  " + shown + (to < points.length ? "…" : "") + "\n  " + " ".repeat(indent) + "^";
  }
}
