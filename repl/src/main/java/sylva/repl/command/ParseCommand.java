package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.AtomicFile;
import sylva.parser.Constraint;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Lattice;
import sylva.parser.Span;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;

/** {@code sylva parse}. */
@Command(
    name = "parse",
    summary = "Parse a sentence, a file of sentences or a lattice, under constraints.",
    examples = {
      "sylva parse -g english.pcfg 'I saw her with a telescope'",
      "sylva parse -g english.pcfg --none 'PP & <up>VP' --count -i sentences.txt",
      "sylva parse -g english.pcfg -k 5 -o best.html --lattice speech.fst"
    })
final class ParseCommand extends Listing {
  private static final int AHEAD = 8;

  /** {@code key} is that of a lattice in an archive, or empty. */
  private record Done(String place, String key, ParseResult result) {}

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

  @Option(names = "-k", order = 4, value = "N", help = "Give the N best parses (default: 1).")
  private int best = 1;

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
      help = "Give the expected count of each labelled span.")
  private boolean posteriors;

  @Option(
      names = "--forest",
      order = 8,
      value = "FILE",
      help = "Write the forest as a grammar, or for Graphviz if FILE ends in .dot.")
  private @Nullable String forestFile;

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

  /** Parses share this lock; one that ran out of memory among others tries again alone. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  private int status = YES;

  ParseCommand(Session session) {
    super(session);
  }

  @Override
  public Operands operands() {
    return Operands.SENTENCE;
  }

  @Override
  Stream<String> outputs() {
    return Stream.concat(super.outputs(), Stream.ofNullable(forestFile));
  }

  @Override
  int list() {
    require(
        Stream.of(sentence, input, lattice).filter(Objects::nonNull).count() == 1,
        "give one thing to parse: a sentence in quotes, -i FILE or --lattice FILE");
    require(symbols == null || lattice != null, "--symbols goes with --lattice");
    require(forestFile == null || input == null, "--forest takes one sentence or lattice, not -i");
    List<Constraint> placed =
        Stream.concat(
                spans.stream().map(text -> Constraint.span(span(text))),
                noSpans.stream().map(text -> Constraint.noSpan(span(text))))
            .toList();
    Grammar grammar = constraints.apply(this, grammars.open(this).where(placed));
    if (sentence != null) {
      report(Stream.of(new Done("", "", single(grammar.parse(sentence)))), sentence);
    } else if (input != null) {
      List<String> lines = grammar.sentences(source(input));
      Map<String, Supplier<Forest>> parsers = new LinkedHashMap<>();
      for (String line : lines) {
        parsers.put(String.valueOf(parsers.size() + 1), () -> grammar.parse(line));
      }
      batch(parsers, input, false);
    } else {
      lattices(grammar, requireNonNull(lattice));
    }
    return status;
  }

  private void lattices(Grammar grammar, String file) {
    Map<String, Lattice> all =
        symbols == null
            ? Lattice.readAll(source(file))
            : Lattice.readAll(source(file), source(symbols));
    if (all.size() == 1) {
      report(
          Stream.of(new Done("", "", single(grammar.parse(all.values().iterator().next())))), file);
      return;
    }
    require(forestFile == null, "--forest takes one lattice, but " + file + " holds " + all.size());
    Map<String, Supplier<Forest>> parsers = new LinkedHashMap<>();
    all.forEach((key, each) -> parsers.put(key, () -> grammar.parse(each)));
    batch(parsers, file, true);
  }

  /** Parses in parallel. Each input comes with its line or its key. */
  private void batch(Map<String, Supplier<Forest>> parsers, String title, boolean keyed) {
    Iterator<Supplier<Done>> tasks =
        Lazy.map(
            parsers.entrySet().iterator(),
            each ->
                () ->
                    new Done(
                        title + ":" + each.getKey() + ": ",
                        keyed ? each.getKey() : "",
                        guarded(each.getValue())));
    int[] finished = new int[1];
    report(
        new InOrder<>(tasks, Math.min(threads, parsers.size()), AHEAD)
            .stream().peek(done -> console.progress((double) ++finished[0] / parsers.size())),
        title);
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

  private ParseResult single(Forest forest) {
    if (forestFile != null) {
      Grammar packed = forest.toGrammar();
      if (forestFile.endsWith(".dot")) {
        AtomicFile.writeText(path(forestFile), out -> out.write(packed.toDot()));
      } else {
        packed.write(path(forestFile));
      }
    }
    return ask(forest);
  }

  private ParseResult ask(Forest forest) {
    return new ParseResult(forest, new ParseResult.Questions(best, count, inside, posteriors));
  }

  /** A sentence that passes the budget of states or memory does not stop the others. */
  private ParseResult guarded(Supplier<Forest> parser) {
    ParseResult result = attempt(parser, heap.readLock());
    boolean crowded =
        threads > 1
            && result.failure instanceof BudgetException failure
            && failure.reason() == BudgetException.Reason.MEMORY;
    return crowded ? attempt(parser, heap.writeLock()) : result;
  }

  private ParseResult attempt(Supplier<Forest> parser, Lock lock) {
    lock.lock();
    try {
      return ask(parser.get());
    } catch (BudgetException e) {
      budget().check();
      return new ParseResult(e);
    } finally {
      lock.unlock();
    }
  }

  private void report(Stream<Done> all, String title) {
    try (all) {
      if (format().draws()) {
        List<String> facts = new ArrayList<>();
        draw(
            title,
            InOrder.stream(
                Lazy.flatMap(
                    all.iterator(),
                    done -> {
                      remark(done);
                      done.result().facts.forEach(fact -> facts.add(done.place() + fact));
                      return done.result().figures(done.place()).iterator();
                    })),
            facts);
        if (format() == Format.PICTURES) facts.forEach(console::print);
        return;
      }
      all.skip(skip)
          .limit(limit == null ? Long.MAX_VALUE : limit)
          .forEachOrdered(
              done -> {
                if (format() == Format.JSON) {
                  if (!done.key().isEmpty()) done.result().json.put("key", done.key());
                  console.json(done.result().json);
                } else {
                  if (!done.key().isEmpty()) console.print("# " + done.key());
                  done.result().print(console, input == null || best > 1, best > 0);
                }
                remark(done);
                console.flush();
              });
    }
  }

  private void remark(Done done) {
    ParseResult result = done.result();
    result.warnings.forEach(warning -> console.warning(done.place() + warning));
    if (result.failure != null) console.error(done.place() + Advice.describe(result.failure));
    status = Math.max(status, result.failure != null ? UNKNOWN : result.empty ? NO : YES);
  }
}
