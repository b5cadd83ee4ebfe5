package sylva.repl.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.CorpusSearch;
import sylva.logic.Query;
import sylva.logic.core.SylvaException;
import sylva.logic.frontend.Wording;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.treebanks.BatchCount;
import sylva.treebanks.Count;
import sylva.treebanks.Engine;
import sylva.treebanks.Frequencies;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/** {@code sylva search}. */
@Command(
    summary = "Find the nodes, or tuples of nodes, that a query selects.",
    examples = {
      "sylva search 'NP & <down>PP' corpus/",
      "sylva search --count 'x:NP-SBJ & x <right+> y & y:VP' corpus/",
      "sylva search --by word '/^VB/ & <right>NP' corpus/",
      "sylva search --grew 'pattern { V -[obj]-> O; O << V }' corpus.conllu",
      "sylva search --sample 20 -o report.html 'VP & <down>PRT' corpus/"
    })
final class SearchCommand extends Listing {
  @Operand(
      value = "QUERY PATH...",
      help = "A query (unless a file has it), then files or directories.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = {"-c", "--count"},
      order = 1,
      help = "Count the matches instead of listing them.")
  private boolean count;

  @Option(
      names = "--queries",
      order = 3,
      value = "FILE",
      help = "Count each line of FILE as a query, in one pass.")
  private @Nullable String queryFile;

  @Option(
      names = "--by",
      order = 4,
      value = "KEY",
      help =
          "Tabulate the matches by label, category, word, file, or an attribute; x.label speaks of the variable x.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--sample",
      order = 5,
      value = "N",
      least = 1,
      help = "Show N matches drawn at random, in corpus order.")
  private @Nullable Integer sample;

  @Option(names = "--seed", order = 6, value = "S", help = "The seed of --sample (default: 0).")
  private long seed;

  @Option(
      names = "--engine",
      order = 7,
      value = "NAME",
      help =
          "Evaluate by the fastest plan (the default), or always by the automaton: fastest, automaton.")
  private Engine engine = Engine.FASTEST;

  @Option(
      names = "--per-thousand",
      order = 8,
      help = "With --by, give each count per thousand words of its file or metadata too.")
  private boolean perThousand;

  private final DialectOptions dialect = new DialectOptions();
  private final MatchOptions shown = new MatchOptions();
  private final Treebanks treebanks = new Treebanks();

  SearchCommand(Session session) {
    super(session);
  }

  @Override
  List<Format> formats() {
    return count || queryFile != null || !keys.isEmpty()
        ? List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV)
        : List.of(Format.values());
  }

  private Query query() {
    if (!dialect.hasCommandFile()) {
      require(!operands.isEmpty(), "give a query, such as 'NP & <down>PP'");
      return dialect.query(definitions.all(), files, operands.get(0));
    }
    CorpusSearch file = dialect.commandFile(files, operands);
    require(!file.isCodingFile(), "this is a coding file; run it with sylva code");
    return file.query();
  }

  @Override
  int list() {
    require(
        !perThousand || (!keys.isEmpty() && queryFile == null && sample == null),
        "--per-thousand goes with --by, and not with --queries or --sample");
    require(
        queryFile == null || !dialect.hasCommandFile(),
        "choose one of --queries and --corpussearch");
    keys = keys.stream().flatMap(key -> Arrays.stream(key.split(",", -1))).toList();
    if (queryFile != null) {
      require(
          sample == null && limit == null && (keys.isEmpty() || keys.equals(List.of("file"))),
          "--queries only counts: in all, or with --by file");
      return batch(
          BatchCount.of(
              files.source(queryFile), dialect.parser(definitions.all()), open(operands)));
    }
    require(
        !count || !keys.isEmpty() || (sample == null && limit == null && skip == 0),
        "--count counts all matches, so it does not go with --sample, --limit or --skip");
    Query query = query();
    List<String> paths = operands.subList(dialect.hasCommandFile() ? 0 : 1, operands.size());
    Treebank treebank = open(paths);
    boolean loaded = paths.isEmpty();
    boolean found =
        !keys.isEmpty()
            ? tabulate(treebank, query)
            : count ? count(treebank.count(query)) : matches(treebank, query, loaded);
    // After a part of the treebank, a label that was not met may still be there.
    if (skip == 0 && (loaded || !found || limit == null)) {
      treebank.warnings(query).forEach(console::warning);
    } else if (skip == 0) {
      treebank.orderWarning(List.of(query)).ifPresent(console::warning);
    }
    if (skip == 0) treebank.notes(List.of(query)).forEach(console::note);
    if (!found && (loaded || console.isTerminal())) {
      treebank.whyNoMatch(query).ifPresent(console::note);
    }
    return Status.of(found);
  }

  private Treebank open(List<String> paths) {
    return treebanks.open(this, paths).withEngine(engine);
  }

  private int batch(BatchCount batch) {
    if (format() == Format.JSON) {
      (keys.isEmpty() ? batch.toJson() : batch.toJsonByFile()).forEach(console::json);
    } else {
      console.print(keys.isEmpty() ? batch.toTable() : batch.toTableByFile(), format());
    }
    List<SylvaException> failures =
        batch.counts().stream().flatMap(each -> each.failure().stream()).toList();
    failures.forEach(failure -> console.error(failure.describe()));
    batch.warnings().forEach(console::warning);
    batch.notes().forEach(console::note);
    // A query that is wrong matters more than one that was too costly.
    return failures.stream()
        .mapToInt(Status::of)
        .min()
        .orElse(Status.of(batch.counts().stream().anyMatch(each -> each.trees() > 0)));
  }

  private boolean count(Count total) {
    if (format() == Format.TEXT) {
      console.print(total.matches().toString());
    } else {
      console.print(total.toTable(), format());
    }
    return total.trees() > 0;
  }

  private boolean tabulate(Treebank treebank, Query query) {
    Frequencies table =
        perThousand
            ? treebank.rates(query, keys)
            : sample == null
                ? treebank.frequencies(query, keys)
                : treebank.frequencies(stream(treebank, query), keys);
    table.warnings().forEach(console::warning);
    show(table.toTable());
    return table.total().signum() > 0;
  }

  private boolean matches(Treebank treebank, Query query, boolean loaded) {
    MatchPrinter printer = new MatchPrinter(this, shown, query.toString(), Match::toTable);
    long seen = show(stream(treebank, query), printer::print);
    printer.finish(List.of());
    if (pages() && loaded) {
      Count total = treebank.count(query);
      footer(
          seen == 0
              ? "No match"
              : (sample == null ? "" : "A sample of ")
                  + Wording.counted(total.matches(), "match", "matches")
                  + " in "
                  + Wording.counted(total.trees(), "tree", "trees"));
    }
    return seen > 0;
  }

  private Stream<Match> stream(Treebank treebank, Query query) {
    return sample == null ? treebank.search(query) : treebank.sample(query, sample, seed).stream();
  }
}
