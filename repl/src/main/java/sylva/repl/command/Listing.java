package sylva.repl.command;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Figure;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.repl.render.Gallery;

/** A command whose results can be shown in several forms, cut to a range, and sent to a file. */
abstract class Listing extends Action {
  private static final int PAGE = 10;

  @Option(names = "--format", order = 80, value = "FORM", help = "Show the results as: FORMS.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      order = 81,
      value = "FILE",
      help = "Write the results to a file, whose ending can choose the format.")
  private @Nullable String output;

  @Option(names = "--limit", order = 82, value = "N", least = 1, help = "Show at most N results.")
  @Nullable Integer limit;

  @Option(names = "--skip", order = 83, value = "N", help = "Leave out the first N results.")
  int skip;

  Listing(Session session) {
    super(session);
  }

  /** Returns the forms that this command offers. */
  List<Format> formats() {
    return List.of(Format.TEXT, Format.JSON, Format.PICTURES, Format.SVG, Format.HTML);
  }

  abstract int list();

  @Override
  Stream<String> outputs() {
    return Stream.ofNullable(output);
  }

  @Override
  final boolean takesFormFromEnding(String file) {
    return file.equals(output);
  }

  @Override
  final int run() {
    if (output != null && format == null && !json) requireFittingEnding(FileOptions.path(output));
    require(
        formats().contains(format()),
        "this cannot be shown as " + format() + "; the formats are " + formatNames());
    require(!json || format() == Format.JSON, "--json does not go with --format " + format());
    session.listed(0, false);
    String file = output;
    if (file == null || file.equals("-")) {
      if (format().isTreebank()) files.printsTrees();
      return list();
    }
    if (format().isTreebank() || promisesBrackets()) files.writesTrees(file);
    int status = console.into(FileOptions.path(file), this::list);
    if (session.inRepl()) console.print("Wrote " + file);
    return status;
  }

  private void requireFittingEnding(Path file) {
    require(
        !Format.isNamedBy(file)
            || isBrackets(file)
            || (Format.of(file) != Format.TEXT && formats().contains(Format.of(file))),
        "this cannot be written as ."
            + Format.ending(file)
            + "; the formats are "
            + formatNames()
            + ", so give "
            + file
            + " another ending, or choose one with --format");
  }

  /**
   * Tells whether a file's ending asks for trees, and this command's text is just those: it draws
   * trees and has no other form for them, and it gives no verdict before them.
   */
  private boolean isBrackets(Path file) {
    return Format.of(file) == Format.TREES
        && formats().contains(Format.PICTURES)
        && !formats().contains(Format.TREES)
        && !proves();
  }

  /** Tells whether text goes to a file whose ending alone says that it holds brackets. */
  final boolean promisesBrackets() {
    return format == null && !json && output != null && isBrackets(FileOptions.path(output));
  }

  final String formatNames() {
    return formats().stream().map(Format::toString).collect(Collectors.joining(", "));
  }

  final Format format() {
    if (format != null) return format;
    if (json) return Format.JSON;
    return output == null || promisesBrackets() ? Format.TEXT : Format.of(FileOptions.path(output));
  }

  /** Tells whether results come a page at a time, numbered. */
  final boolean pages() {
    return session.inRepl()
        && output == null
        && limit == null
        && (format() == Format.TEXT || format() == Format.KWIC || format() == Format.PICTURES);
  }

  /**
   * Shows the results in range, each with its number from 1. Returns how many there were up to its
   * end.
   */
  final <T> long show(Stream<T> results, ObjLongConsumer<T> shower) {
    long end = skip + (limit != null ? limit : pages() ? PAGE : Long.MAX_VALUE / 2);
    long count = 0;
    try (results) {
      Iterator<T> all = results.iterator();
      while (count < end && all.hasNext()) {
        budget().check();
        T next = all.next();
        if (++count > skip) shower.accept(next, count);
      }
      session.listed(count, pages() && count == end && all.hasNext());
    }
    require(
        !session.inRepl() || skip == 0 || count > skip,
        "there "
            + (count == 1 ? "is" : "are")
            + " only "
            + Wording.counted(count, "result", "results"));
    return count;
  }

  /** Prints the rows of a table that are in range. */
  final void show(Table table) {
    int size = table.rows().size();
    int end = (int) show(IntStream.range(0, size).boxed(), (row, number) -> {});
    console.print(table.slice(Math.min(skip, end), end), format());
    if (session.nextPage().isPresent()) {
      console.print(Line.of(Style.FAINT, Wording.counted(size, "row", "rows") + "; :more goes on"));
    }
  }

  final boolean writesFile() {
    return output != null && !output.equals("-");
  }

  /** Draws the figures in range. */
  final void draw(String title, Stream<Figure> figures, List<String> summary) {
    Gallery gallery = new Gallery(console, format(), title);
    show(figures, (figure, number) -> gallery.add(figure));
    gallery.finish(summary);
  }

  /** Tells the REPL's user how to go on. */
  final void footer(String total) {
    if (pages()) {
      console.print(
          Line.of(
              Style.FAINT,
              total
                  + (session.nextPage().isPresent() ? "; :more goes on, :show N draws one" : "")));
    }
  }
}
