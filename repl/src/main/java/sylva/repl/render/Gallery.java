package sylva.repl.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.render.Figure;
import sylva.logic.render.HtmlReport;

/** Prints figures, one by one, in a format that draws. Not thread-safe. */
public final class Gallery {
  private final Console console;
  private final Format format;
  private final @Nullable HtmlReport report;

  /** An SVG document starts with its size, so its figures wait until the end. */
  private final List<Figure> waiting = new ArrayList<>();

  private boolean started;

  public Gallery(Console console, Format format, String title) {
    this.console = console;
    this.format = format;
    this.report = format == Format.HTML ? new HtmlReport(title, console::data) : null;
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
