package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.Study;
import sylva.logic.core.InputException;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.treebanks.CodedMatch;
import sylva.treebanks.CodedSentence;
import sylva.treebanks.CrossTable;
import sylva.treebanks.Treebank;

/** {@code sylva code}. */
@Command(
    summary = "Make a table with a row for each match and a column for each key or formula.",
    examples = {
      "sylva code NP corpus/ --column words=length --column 'definite=<down>DT' -o np.csv",
      "sylva code --count --study examples/particles.syl corpus/",
      "sylva code --corpussearch clauses.c -o coded.psd corpus/"
    })
final class CodeCommand extends Listing {
  private static final int CONTEXT = 5;

  /** In cells. A larger grid is nearly all zeros, and nobody reads it. */
  private static final int LARGEST_GRID = 100_000;

  @Operand(
      value = "QUERY PATH...",
      help = "A query (unless a file has it), then files or directories.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = "--column",
      order = 1,
      value = "NAME=SPEC",
      help = "Add a column: a key of search --by, length, or a formula of the query's variables.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--study",
      order = 2,
      value = "FILE",
      help = "Take the rows and columns from a .syl file.")
  private @Nullable String studyFile;

  @Option(
      names = {"-c", "--count"},
      order = 3,
      help = "Count the rows by their codes.")
  private boolean count;

  @Option(
      names = "--per-thousand",
      order = 4,
      help = "With --count, give each count per thousand words of its file or metadata too.")
  private boolean perThousand;

  private final DialectOptions dialect = new DialectOptions();
  private final Treebanks treebanks = new Treebanks();

  CodeCommand(Session session) {
    super(session);
  }

  @Override
  List<Format> formats() {
    return count
        ? List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV)
        : List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV, Format.TREES);
  }

  @Override
  int list() {
    require(!perThousand || count, "--per-thousand goes with --count");
    require(
        studyFile == null || !dialect.hasCommandFile(), "choose one of --study and --corpussearch");
    boolean hasQuery = studyFile == null && !dialect.hasCommandFile() && !operands.isEmpty();
    Study study = study(hasQuery);
    Treebank treebank = treebanks.open(this, operands.subList(hasQuery ? 1 : 0, operands.size()));
    if (format().isDelimited() && writesFile()) console.markAsUnicode();
    boolean found =
        count
            ? count(perThousand ? treebank.rates(study) : treebank.crossTable(study))
            : format() == Format.TREES ? corpus(treebank, study) : rows(treebank, study);
    if (skip == 0 && (count || limit == null)) treebank.warnings(study).forEach(console::warning);
    if (skip == 0) treebank.notes(List.of(study.rows())).forEach(console::note);
    return Status.of(found);
  }

  private Study study(boolean hasQuery) {
    Definitions known =
        studyFile == null ? definitions.all() : definitions.all().with(files.source(studyFile));
    Study study =
        dialect.hasCommandFile()
            ? dialect.commandFile(files, operands).study()
            : hasQuery
                ? known.study(dialect.query(known, files, operands.get(0)))
                : known
                    .study()
                    .orElseThrow(
                        () ->
                            new InputException(
                                studyFile == null
                                    ? "give a query for the rows, such as NP, or --study FILE"
                                    : studyFile
                                        + " does not say which rows there are; add a statement such as: rows = NP"));
    for (String column : columns) {
      int equals = column.indexOf('=');
      require(
          equals > 0,
          "a column is a name, = and a key or formula, as in words=length, but found " + column);
      study =
          study.with(
              known.parseColumn(column.substring(0, equals).strip(), column.substring(equals + 1)));
    }
    require(!study.columns().isEmpty(), "give a column, such as --column words=length");
    return study;
  }

  private boolean count(CrossTable table) {
    boolean whole = format() == Format.TEXT && limit == null && skip == 0;
    boolean tooLarge = whole && table.gridCells() > LARGEST_GRID;
    if (tooLarge) {
      console.note(
          "a grid would have "
              + Wording.counted(table.gridCells(), "cell", "cells")
              + ", so each combination that occurs gets a line");
    }
    Optional<Table> grid = whole && !tooLarge ? table.toGrid() : Optional.empty();
    if (grid.isPresent()) {
      console.print(grid.get(), Format.TEXT);
    } else if (format() == Format.JSON) {
      show(table.toJson().stream(), (row, number) -> console.json(row));
    } else {
      show(table.toTable());
    }
    return table.total().signum() > 0;
  }

  private boolean rows(Treebank treebank, Study study) {
    try (Stream<CodedSentence> sentences = treebank.code(study)) {
      if (format().isDelimited()) console.print(CodedMatch.toTable(study, List.of()), format());
      long seen =
          show(
              sentences.flatMap(sentence -> sentence.rows().stream()),
              (row, number) -> {
                if (format() == Format.JSON) {
                  console.json(row.toJson());
                } else if (format().isDelimited()) {
                  console.rows(CodedMatch.toTable(study, List.of(row)), format());
                } else {
                  console.printWrapped(row.toLine(CONTEXT), 4);
                }
              });
      if (session.nextPage().isPresent()) {
        console.print(
            Line.of(Style.FAINT, Wording.counted(seen, "row", "rows") + " so far; :more goes on"));
      }
      return seen > 0;
    }
  }

  private boolean corpus(Treebank treebank, Study study) {
    boolean[] found = new boolean[1];
    show(
        treebank.code(study),
        (sentence, number) -> {
          found[0] |= !sentence.rows().isEmpty();
          console.data(sentence.toBrackets());
        });
    return found[0];
  }
}
