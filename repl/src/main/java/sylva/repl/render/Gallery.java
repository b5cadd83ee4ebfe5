package sylva.repl.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.render.Figure;
import sylva.logic.render.HtmlReport;

/** Prints figures, one by one, in a format that draws. Not thread-safe. */
public final class Gallery {
  /** Browsers take many seconds over a page of this many characters. */
  private static final int HUGE = 20_000_000;

  private final Console console;
  private final Format format;
  private final @Nullable HtmlReport report;

  /** An SVG document starts with its size, so its figures wait until the end. */
  private final List<Figure> waiting = new ArrayList<>();

  private boolean started;
  private long written;

  public Gallery(Console console, Format format, String title) {
    this.console = console;
    this.format = format;
    this.report = format == Format.HTML ? new HtmlReport(title, this::write) : null;
  }

  private void write(String piece) {
    console.data(piece);
    if (written < HUGE && written + piece.length() >= HUGE) {
      console.note(
          "this report has passed 20 MB, and a browser will be slow to open it; --limit shortens it, and sylva serve pages through any number of trees");
    }
    written += piece.length();
  }

  public void add(Figure figure) {
    if (report != null) {
      report.add(figure);
    } else if (format == Format.SVG) {
      waiting.add(figure);
    } else {
      if (started) console.print("");
      console.print(figure);
    }
    started = true;
  }

  /** Ends the output; a report closes with these lines. */
  public void finish(List<String> summary) {
    if (report != null) report.finish(summary);
    if (format == Format.SVG) console.data(Figure.toSvg(waiting));
  }
}
