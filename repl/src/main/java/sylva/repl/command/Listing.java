package sylva.repl.command;

import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.render.Figure;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.repl.render.Gallery;
import sylva.repl.render.Prose;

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
  final int run() {
    require(
        formats().contains(format()),
        "this cannot be shown as " + format() + "; the formats are " + formatNames());
    require(!json || format() == Format.JSON, "--json does not go with --format " + format());
    session.listed(0, false);
    String file = output;
    if (file == null || file.equals("-")) return list();
    int status = console.into(FileOptions.path(file), this::list);
    if (session.inRepl()) console.print("Wrote " + file);
    return status;
  }

  final String formatNames() {
    return formats().stream().map(Format::toString).collect(Collectors.joining(", "));
  }

  final Format format() {
    Format byEnding = output == null ? Format.TEXT : Format.of(FileOptions.path(output));
    if ((byEnding == Format.TREES || byEnding == Format.CONLLU) && !formats().contains(byEnding)) {
      byEnding = Format.TEXT;
    }
    return format != null ? format : json ? Format.JSON : byEnding;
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
            + Prose.counted(count, "result", "results"));
    return count;
  }

  /** Prints the rows of a table that are in range. */
  final void show(Table table) {
    int size = table.rows().size();
    int end = (int) show(IntStream.range(0, size).boxed(), (row, number) -> {});
    console.print(table.slice(Math.min(skip, end), end), format());
    if (session.nextPage().isPresent()) {
      console.print(Line.of(Style.FAINT, Prose.counted(size, "row", "rows") + "; :more goes on"));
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
