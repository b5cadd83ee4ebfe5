package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.render.Figure;
import sylva.parser.ParseReport;
import sylva.repl.render.Console;
import sylva.repl.render.Format;

/** Shows the reports of {@code sylva parse}, and keeps the status that they add up to. */
final class ParsePrinter {
  /** Stands for a missing parse, so that each sentence keeps its line. */
  private static final String NO_TREE = "(())";

  /** {@code key} is that of a lattice in an archive, or empty. */
  record Done(String place, String key, ParseReport report) {}

  private final Listing command;
  private final Console console;
  private final int best;
  private final boolean ofFile;
  private final boolean derivation;
  private int status = Status.YES;

  /** Whether the last sentence was written as CoNLL-U; null before the first. */
  private @Nullable Boolean dependencies;

  /**
   * The faulty lines before that first sentence, whose stand-ins wait for the form of the output.
   */
  private int waiting;

  /** {@code ofFile} says that the input has a sentence on each line. */
  ParsePrinter(Listing command, int best, boolean ofFile, boolean derivation) {
    this.command = command;
    this.console = command.console;
    this.best = best;
    this.ofFile = ofFile;
    this.derivation = derivation;
  }

  /** Shows all the reports in range, closes them, and returns the exit status. */
  int show(Stream<Done> all, String title) {
    try (all) {
      if (command.format().draws()) {
        List<String> facts = new ArrayList<>();
        command.draw(title, all.flatMap(done -> figures(done, facts)), facts);
        if (command.format() == Format.PICTURES) facts.forEach(console::print);
      } else {
        all.skip(command.skip)
            .limit(command.limit == null ? Long.MAX_VALUE : command.limit)
            .forEachOrdered(
                done -> {
                  print(done);
                  remark(done);
                  console.flush();
                });
      }
    }
    return status;
  }

  private List<Figure> figures(ParseReport report) {
    return derivation ? report.toDerivationFigures() : report.toFigures();
  }

  private Stream<Figure> figures(Done done, List<String> facts) {
    remark(done);
    done.report().summary().forEach(fact -> facts.add(done.place() + fact));
    return figures(done.report()).stream()
        .map(figure -> figure.withCaption(done.place() + figure.caption()));
  }

  /** In a file, all but the trees is comments, so that the output is a treebank. */
  private void print(Done done) {
    ParseReport report = done.report();
    if (command.format() == Format.JSON) {
      console.json(
          done.key().isEmpty() ? report.toJson() : report.toJson().with("key", done.key()));
      return;
    }
    Action.require(
        !report.isOfArcs() || !command.promisesBrackets(),
        "parses of arcs are written as CoNLL-U, not in brackets; end the file's name in .conllu");
    boolean invalid = report.failure().orElse(null) instanceof InputException;
    boolean conllu = report.isOfArcs() || command.format() == Format.CONLLU;
    String refusal = invalid ? null : refusal(report, conllu);
    boolean fits = !invalid && refusal == null;
    if (refusal != null) {
      console.error(done.place() + refusal + "; --json takes any");
      status = Math.max(status, Status.BAD_INPUT);
    }
    if (!fits) {
      waiting++;
    } else {
      dependencies = conllu;
    }
    for (; dependencies != null && waiting > 0; waiting--) {
      if (!dependencies && best > 0) console.data(NO_TREE);
    }
    if (!fits) return;
    boolean withWeights = !ofFile || best > 1;
    boolean drawn = withWeights && console.isTerminal();
    if (command.format() == Format.CONLLU || (report.isOfArcs() && !drawn)) {
      report.toConllu().lines().forEach(console::data);
      return;
    }
    if (!done.key().isEmpty()) console.print("# " + done.key());
    report.summary().forEach(fact -> console.print(console.isTerminal() ? fact : "# " + fact));
    if (report.parses().isEmpty() && best > 0 && !drawn) console.data(NO_TREE);
    for (Figure figure : figures(report)) {
      if (drawn) {
        console.print(figure);
      } else {
        if (withWeights) console.print("# " + figure.caption());
        console.data(figure.tree().toBrackets());
      }
    }
  }

  /** Returns why a report cannot stand in this output, or null if it can. */
  private @Nullable String refusal(ParseReport report, boolean conllu) {
    if (dependencies != null && dependencies != conllu) {
      return conllu
          ? "a parse of arcs cannot stand among brackets"
          : "a parse of spans cannot stand among CoNLL-U";
    }
    try {
      if (conllu && !report.isOfArcs()) report.toConllu();
      return null;
    } catch (InputException e) {
      return e.problem();
    }
  }

  private void remark(Done done) {
    ParseReport report = done.report();
    report.warnings().forEach(warning -> console.warning(done.place() + warning));
    SylvaException failure = report.failure().orElse(null);
    // Bad input knows its own place.
    boolean invalid = failure instanceof InputException;
    if (failure != null) console.error((invalid ? "" : done.place()) + failure.describe());
    status =
        Math.max(
            status,
            failure == null
                ? Status.of(!report.isEmpty())
                : invalid ? Status.BAD_INPUT : Status.UNKNOWN);
  }
}
