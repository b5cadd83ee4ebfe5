package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.core.Source;
import sylva.parser.Constraint;
import sylva.parser.Decoder;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Lattice;
import sylva.parser.ParseReport;
import sylva.parser.Questions;
import sylva.parser.Scores;
import sylva.parser.Span;
import sylva.repl.command.ParsePrinter.Done;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;

/** {@code sylva parse}. */
@Command(
    summary = "Parse sentences or a lattice, or decode a model's scores, under constraints.",
    examples = {
      "sylva parse -g english.pcfg 'I saw her with a telescope'",
      "sylva parse -g english.pcfg --none 'PP & <up>VP' --count -i sentences.txt",
      "sylva parse -g english.pcfg -k 5 -o best.html --lattice speech.fst",
      "sylva parse --scores arcs.jsonl -f ud --none 'nsubj & <right+>nsubj'"
    })
final class ParseCommand extends Listing {

  @Operand(value = "[SENTENCE]", help = "One argument, split at white space.")
  private @Nullable String sentence;

  @Option(
      names = {"-i", "--input"},
      order = 1,
      value = "FILE",
      help = "Parse each line of a file.")
  private @Nullable String input;

  @Option(
      names = "--lattice",
      order = 2,
      value = "FILE",
      help = "Parse a lattice in OpenFst's, Kaldi's or HTK's text form.")
  private @Nullable String lattice;

  @Option(
      names = "--symbols",
      order = 3,
      value = "FILE",
      help = "The table of the lattice's labels.")
  private @Nullable String symbols;

  @Option(
      names = "--scores",
      order = 3,
      value = "FILE",
      help =
          "Decode a model's scores for spans or arcs, with no grammar: a JSON object on each line.")
  private @Nullable String scores;

  @Option(names = "-k", order = 4, value = "N", help = "Give the N best parses (default: 1).")
  private @Nullable Integer best;

  @Option(
      names = "--sample",
      order = 4,
      value = "N",
      help = "Draw N parses, each with its share of the total weight.")
  private @Nullable Integer sample;

  @Option(names = "--seed", order = 4, value = "N", help = "The seed of --sample (default: 0).")
  private @Nullable Long seed;

  @Option(
      names = {"-c", "--count"},
      order = 5,
      help = "Count the derivations, exactly.")
  private boolean count;

  @Option(names = "--inside", order = 6, help = "Give the logarithm of the total weight.")
  private boolean inside;

  @Option(
      names = "--posteriors",
      order = 7,
      help = "Give the expected count of each labelled span, or arc.")
  private boolean posteriors;

  @Option(
      names = "--expect",
      order = 7,
      value = "QUERY",
      help = "Give the expected number of matches, and the probability of one.")
  private List<String> expected = new ArrayList<>();

  @Option(
      names = "--forest",
      order = 8,
      value = "FILE",
      help = "Write the forest as a grammar, or for Graphviz if FILE ends in .dot.")
  private @Nullable String forestFile;

  @Option(
      names = "--tagged",
      order = 9,
      help = "Read tokens as word/TAG; a word takes only its tag.")
  private boolean tagged;

  @Option(
      names = "--prune",
      order = 10,
      help = "Parse within a beam, for input beyond exact reach; a better parse may exist.")
  private boolean prune;

  @Option(
      names = "--derivation",
      order = 11,
      help = "Show a TAG's derivation trees in place of its derived trees.")
  private boolean derivation;

  @Option(
      names = "--span",
      order = 44,
      value = "NP:2:5",
      help = "Require a constituent; positions count words from 0, end excluded.")
  private List<String> spans = new ArrayList<>();

  @Option(names = "--no-span", order = 45, value = "NP:2:5", help = "Forbid a constituent.")
  private List<String> noSpans = new ArrayList<>();

  private final Grammars grammars = new Grammars();
  private final Constraints constraints = new Constraints();

  ParseCommand(Session session) {
    super(session);
  }

  @Override
  Stream<String> outputs() {
    return Stream.concat(super.outputs(), Stream.ofNullable(forestFile));
  }

  @Override
  List<Format> formats() {
    return Stream.concat(super.formats().stream(), Stream.of(Format.CONLLU)).toList();
  }

  @Override
  int list() {
    require(
        Stream.of(sentence, input, lattice, scores).filter(Objects::nonNull).count() == 1,
        "give one thing to parse: a sentence in quotes, -i FILE, --lattice FILE or --scores FILE");
    require(
        best == null || sample == null,
        "give -k for the best parses or --sample for drawn ones, not both");
    require(seed == null || sample != null, "--seed goes with --sample");
    require(symbols == null || lattice != null, "--symbols goes with --lattice");
    require(forestFile == null || input == null, "--forest takes one sentence or lattice, not -i");
    List<Constraint> placed =
        Stream.concat(
                spans.stream().map(text -> Constraint.span(span(text))),
                noSpans.stream().map(text -> Constraint.noSpan(span(text))))
            .toList();
    if (scores != null) return decode(scores, placed);
    Grammar free = grammars.open(this);
    if (tagged) free = free.withTaggedInput();
    if (prune) free = free.withPruning();
    Grammar grammar = constraints.apply(this, free.where(placed));
    expectations().forEach(query -> grammar.warnings(query).forEach(console::warning));
    if (sentence != null) {
      return report(Stream.of(new Done("", "", single(grammar.parse(sentence)))), sentence);
    }
    if (input == null) return lattices(grammar, requireNonNull(lattice));
    List<String> lines = grammar.sentences(files.source(input));
    List<String> numbers =
        IntStream.rangeClosed(1, lines.size()).mapToObj(String::valueOf).toList();
    return batch(grammar.parseAll(lines, questions(), threads(lines.size())), numbers, input);
  }

  private int decode(String file, List<Constraint> placed) {
    require(
        grammars.isEmpty() && !tagged && !prune && !derivation,
        "--scores needs no grammar, and takes none of its options, nor --tagged, --prune or --derivation");
    Source source = files.source(file);
    Decoder decoder =
        Decoder.standard().where(placed).where(constraints.all(this)).within(budget());
    if (forestFile != null) {
      Scores one = Scores.read(source);
      decoder.warnings(one).forEach(console::warning);
      return report(Stream.of(new Done("", "", single(decoder.decode(one)))), file);
    }
    return report(
        decoder
            .decodeAll(source, questions(), limits.threads)
            .map(line -> new Done(source.name() + ":" + line.line() + ": ", "", line.report())),
        file);
  }

  private int lattices(Grammar grammar, String file) {
    Map<String, Lattice> all =
        symbols == null
            ? Lattice.readAll(files.source(file))
            : Lattice.readAll(files.source(file), files.source(symbols));
    if (all.size() == 1) {
      return report(
          Stream.of(new Done("", "", single(grammar.parse(all.values().iterator().next())))), file);
    }
    require(forestFile == null, "--forest takes one lattice, but " + file + " holds " + all.size());
    return batch(
        grammar.parseLattices(all.values(), questions(), threads(all.size())),
        List.copyOf(all.keySet()),
        file);
  }

  private int threads(int inputs) {
    return Math.max(1, Math.min(limits.threads, inputs));
  }

  /** Prints the reports of a file's inputs, which are named by their lines or their keys. */
  private int batch(Stream<ParseReport> reports, List<String> names, String file) {
    ListIterator<String> next = names.listIterator();
    return report(
        reports.map(
            report -> {
              String name = next.next();
              console.progress((double) next.nextIndex() / names.size());
              return new Done(file + ":" + name + ": ", lattice == null ? "" : name, report);
            }),
        file);
  }

  private Span span(String text) {
    Matcher parts = Pattern.compile("(.+):(\\d{1,9}):(\\d{1,9})").matcher(text);
    require(
        parts.matches(), "a span is a label, a start and an end, as in NP:2:5, but found " + text);
    Span span =
        new Span(
            parts.group(1), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
    require(
        lattice != null || span.start() <= span.end(),
        "the span " + text + " ends before it starts");
    return span;
  }

  private ParseReport single(Forest forest) {
    if (forestFile != null && forestFile.endsWith(".dot")) {
      forest.toGrammar().writeDot(FileOptions.path(forestFile));
    } else if (forestFile != null) {
      forest.toGrammar().write(FileOptions.path(forestFile));
    }
    return forest.report(questions());
  }

  private Questions questions() {
    Questions questions =
        sample == null
            ? Questions.best(parses())
            : Questions.sample(sample, seed == null ? 0 : seed);
    if (count) questions = questions.withCount();
    if (inside) questions = questions.withInside();
    for (Query query : expectations()) questions = questions.withExpectation(query);
    return posteriors ? questions.withPosteriors() : questions;
  }

  private int parses() {
    return sample != null ? sample : best != null ? best : 1;
  }

  private List<Query> expectations() {
    return expected.stream().map(text -> definitions.all().parse(text, "--expect", 1)).toList();
  }

  private int report(Stream<Done> all, String title) {
    return new ParsePrinter(this, parses(), input != null || scores != null, derivation)
        .show(all, title);
  }
}
