package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.render.Figure;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.repl.render.Console;
import sylva.repl.render.Format;
import sylva.repl.render.Gallery;
import sylva.treebanks.ConlluReport;
import sylva.treebanks.Match;
import sylva.treebanks.Sentence;

/** Prints matches, one by one, in any format. Not thread-safe. */
final class MatchPrinter {
  /** How many words of context a line of text has on each side, and one in a page of the REPL. */
  private static final int CONTEXT = 40;

  private static final int PAGE_CONTEXT = 7;

  /** The width of a concordance that goes to a file. */
  private static final int FULL_WIDTH = 132;

  private final Console console;
  private final Format format;
  private final boolean numbered;
  private final Function<List<Match>, Table> table;
  private final @Nullable Gallery gallery;
  private final ConlluReport conllu;
  private @Nullable Sentence last;

  MatchPrinter(
      Listing command, MatchOptions options, String title, Function<List<Match>, Table> table) {
    this.console = command.console;
    this.format = command.format();
    this.numbered = command.pages();
    this.table = table;
    Action.require(!options.mark || format == Format.CONLLU, "--mark goes with --format conllu");
    this.conllu =
        new ConlluReport(
            text -> command.console.data(text.substring(0, text.length() - 1)), options.mark);
    this.gallery = format.draws() ? new Gallery(console, format, title) : null;
  }

  void print(Match match, long number) {
    if (last == null) printHeader();
    Sentence sentence = match.sentence();
    switch (format) {
      case JSON -> console.json(match.toJson());
      case TEXT -> text(match, number);
      case CONLLU -> conllu.add(match);
      case KWIC -> concordance(match, number);
      case SUBTREES -> console.data(match.node().toBrackets());
      case TREES -> {
        if (last == null
            || last.number() != sentence.number()
            || !last.file().equals(sentence.file())) {
          console.data(sentence.node(1).toBrackets());
        }
      }
      case CSV, TSV -> console.rows(table.apply(List.of(match)), format);
      case PICTURES, SVG, HTML -> {
        Figure figure = match.toFigure();
        requireNonNull(gallery).add(figure.withCaption(number + ". " + figure.caption()));
      }
    }
    last = sentence;
  }

  void finish(List<String> summary) {
    if (last == null) printHeader();
    conllu.finish();
    if (gallery != null) gallery.finish(summary);
  }

  private void printHeader() {
    if (format.isDelimited()) console.print(table.apply(List.of()), format);
  }

  private Line start(long number) {
    return numbered
        ? Line.of(
            Style.FAINT, " ".repeat(Math.max(0, 3 - Long.toString(number).length())) + number + " ")
        : new Line();
  }

  private void text(Match match, long number) {
    String place = match.sentence().place();
    Line line =
        start(number)
            .add(Style.PLACE, numbered ? place.substring(place.lastIndexOf('/') + 1) : place)
            .add(": ");
    match.rule().ifPresent(rule -> line.add(Style.WARNING, rule.name()).add(": "));
    console.printWrapped(line.add(match.toLine(numbered ? PAGE_CONTEXT : CONTEXT)), 4);
  }

  private void concordance(Match match, long number) {
    boolean terminal = console.isTerminal();
    Line line = start(number);
    line.add(
        match.toConcordance((terminal ? console.width() : FULL_WIDTH) - line.width(), terminal));
    console.print(terminal ? line : line.padTo(FULL_WIDTH).add(" ").add(match.sentence().place()));
  }
}
