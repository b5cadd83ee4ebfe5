package sylva.repl.render;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import sylva.logic.frontend.TextFiles;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;

/** Standard output for results, and standard error for notes and progress. Thread-safe. */
public final class Console {
  /** Standard output could not be written; mostly its reader has gone. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Closed(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Tells a full disk and its like from a closed pipe. */
    public boolean isFailure() {
      String message = String.valueOf(getMessage()).toLowerCase(Locale.ROOT);
      return !message.contains("pipe") && !message.contains("closed");
    }
  }

  private static final long QUIET_NANOS = 700_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR = 30;

  private final Writer err;
  private final boolean errIsTerminal;
  private final boolean colour;
  private Writer out;
  private boolean outIsTerminal;
  private boolean redirected;
  private String prefix = "";
  private IntSupplier width = () -> 80;
  private long nextProgress;
  private boolean barShown;

  public Console(
      Writer out, boolean outIsTerminal, Writer err, boolean errIsTerminal, boolean colour) {
    this.out = out;
    this.outIsTerminal = outIsTerminal;
    this.err = err;
    this.errIsTerminal = errIsTerminal;
    this.colour = colour;
  }

  public boolean isTerminal() {
    return outIsTerminal;
  }

  /** Tells whether results are coloured. If not, marks must be visible as text. */
  public boolean hasColour() {
    return colour && outIsTerminal;
  }

  public int width() {
    return Math.max(20, width.getAsInt());
  }

  public void setWidth(IntSupplier columns) {
    width = columns;
  }

  public void print(Line line) {
    write(hasColour() ? line.toAnsi() : line.toString());
  }

  public void print(Figure figure) {
    figure.toLines(width(), hasColour()).forEach(this::print);
  }

  /** Prints a table in a format that has rows: as text, JSON, CSV or TSV. */
  public void print(Table table, Format format) {
    if (format.isDelimited()) {
      format.records(table).forEach(this::data);
    } else if (format == Format.JSON) {
      table.toJson().forEach(this::json);
    } else {
      table.toLines().forEach(this::print);
    }
  }

  /** Prints a line of prose, which a terminal shows broken at spaces. */
  public void printWrapped(Line line, int indent) {
    (outIsTerminal ? line.wrapped(width(), indent) : List.of(line)).forEach(this::print);
  }

  /** Prints text for people, which may have several lines. */
  public void print(String text) {
    for (String line : text.split("\n", -1)) print(new Line().add(line));
  }

  /** Prints text for programs. It stays exact unless it goes to a terminal. */
  public void data(String text) {
    write(
        outIsTerminal
            ? Arrays.stream(text.split("\n", -1))
                .map(
                    line ->
                        Arrays.stream(line.split("\t", -1))
                            .map(Wording::safe)
                            .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n"))
            : text);
  }

  /** Prints the records of a table without its header, as one part of a long CSV or TSV file. */
  public void rows(Table part, Format format) {
    format.records(part).stream().skip(1).forEach(this::data);
  }

  public void json(Json object) {
    write(object.toString());
  }

  /**
   * Starts the next line with a byte-order mark, without which Excel does not read a file as UTF-8.
   */
  public synchronized void markAsUnicode() {
    prefix = "\ufeff";
  }

  private synchronized void write(String line) {
    try {
      if (outIsTerminal) clearBar();
      out.write(prefix);
      prefix = "";
      out.write(line);
      out.write('\n');
      if (outIsTerminal) out.flush();
    } catch (IOException e) {
      throw redirected ? new UncheckedIOException(e) : new Closed(e);
    }
  }

  public synchronized void flush() {
    try {
      if (!redirected) out.flush();
    } catch (IOException e) {
      throw new Closed(e);
    }
  }

  /** Sends results to a file, which is written whole or not at all, while some work runs. */
  public int into(Path file, IntSupplier work) {
    Writer before = out;
    boolean wasTerminal = outIsTerminal;
    int[] status = new int[1];
    try {
      TextFiles.write(
          file,
          writer -> {
            out = writer;
            outIsTerminal = false;
            redirected = true;
            status[0] = work.getAsInt();
          });
    } finally {
      out = before;
      outIsTerminal = wasTerminal;
      redirected = false;
      prefix = "";
    }
    return status[0];
  }

  public void note(String text) {
    remark(Style.FAINT, "note: ", text);
  }

  public void warning(String text) {
    remark(Style.WARNING, "warning: ", text);
  }

  public void error(String text) {
    remark(Style.ERROR, "error: ", text);
  }

  private synchronized void remark(Style style, String kind, String text) {
    flush();
    clearBar();
    Line line = Line.of(style, kind);
    for (String part : Hints.added(text).split("\n", -1)) {
      // An indented line is an excerpt or its caret, which must stay aligned.
      boolean prose = errIsTerminal && outIsTerminal && !part.startsWith(" ");
      for (Line piece : prose ? line.add(part).wrapped(width(), 2) : List.of(line.add(part))) {
        toErr((colour && errIsTerminal ? piece.toAnsi() : piece.toString()) + "\n");
      }
      line = new Line();
    }
  }

  /** Starts the wait after which a progress bar appears, and removes any bar. */
  public synchronized void resetProgress() {
    clearBar();
    nextProgress = System.nanoTime() + QUIET_NANOS;
  }

  /** Shows a share from 0 to 1, on a terminal and for long work only. */
  public synchronized void progress(double share) {
    if (!errIsTerminal || System.nanoTime() - nextProgress < 0) return;
    nextProgress = System.nanoTime() + REDRAW_NANOS;
    int length = Math.min(BAR, width() - 8);
    int done = (int) (length * Math.min(1, share));
    toErr(
        "\r"
            + "█".repeat(done)
            + "░".repeat(length - done)
            + " "
            + (int) (100 * share)
            + "%\u001b[K");
    barShown = true;
  }

  private void clearBar() {
    if (barShown) toErr("\r\u001b[K");
    barShown = false;
  }

  private void toErr(String text) {
    PrintWriter quiet = new PrintWriter(err);
    quiet.write(text);
    quiet.flush();
  }
}
