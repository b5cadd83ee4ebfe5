package sylva.parser;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.streams.InOrder;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Unicode;
import sylva.parser.analysis.Language;
import sylva.parser.analysis.StringSearch;
import sylva.parser.forest.Batch;
import sylva.parser.forest.ParseOptions;
import sylva.parser.forest.PreparedGrammar;
import sylva.parser.grammar.Defects;
import sylva.parser.grammar.GrammarNames;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarPicture;
import sylva.parser.grammar.text.SylvaFormat;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;
import sylva.parser.product.FilteredGraph;
import sylva.parser.read.GrammarFiles;
import sylva.parser.read.lattice.SentenceFiles;
import sylva.parser.search.Sampler;
import sylva.parser.weights.Reals;

/**
 * A weighted grammar, perhaps under constraints: context-free, an LCFRS, tree-adjoining, or a
 * context-free tree grammar. Immutable and thread-safe; views made by {@link #where} and {@link
 * #within} share the work of preparing it.
 *
 * <pre>{@code
 * Constraint low = Constraint.none(Query.parse("PP & <up>VP"));
 * Forest forest = Grammar.read(file).where(low).parse("I saw her with a telescope");
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, as does asking for probabilities where the total
 * weight is zero or infinite. A budget that runs out throws {@link
 * sylva.logic.core.BudgetException}.
 */
public final class Grammar {
  private final PreparedGrammar free;
  private final List<Constraint> constraints;
  private final ParseOptions options;
  private final Budget budget;

  /** The grammar of just the trees that meet the constraints, once it is needed. */
  private final AtomicReference<@Nullable PreparedGrammar> product;

  private Grammar(
      PreparedGrammar free,
      List<Constraint> constraints,
      ParseOptions options,
      Budget budget,
      AtomicReference<@Nullable PreparedGrammar> product) {
    this.free = free;
    this.constraints = constraints;
    this.options = options;
    this.budget = budget;
    this.product = product;
  }

  Grammar(Wta rules) {
    this(
        new PreparedGrammar(rules),
        List.of(),
        ParseOptions.PLAIN,
        Budget.standard(),
        new AtomicReference<>());
  }

  /** Reads a file in any format that has no lexicon. */
  public static Grammar read(Path file) {
    return read(Source.of(file));
  }

  /** Reads a source in any format that has no lexicon. */
  public static Grammar read(Source source) {
    return new Grammar(Limits.withinHeap(() -> GrammarFiles.read(source, null)));
  }

  /** Reads a grammar of BitPar or disco-dop with its lexicon. */
  public static Grammar read(Source grammar, Source lexicon) {
    return new Grammar(Limits.withinHeap(() -> GrammarFiles.read(grammar, lexicon)));
  }

  /** Reads text in any format that has no lexicon. */
  public static Grammar of(String text) {
    return read(Source.of("grammar", text));
  }

  /** Starts a context-free grammar that is made rule by rule. */
  public static GrammarBuilder builder() {
    return new GrammarBuilder();
  }

  /** Returns a view with more constraints. */
  public Grammar where(Constraint... more) {
    return where(List.of(more));
  }

  /** Returns a view with more constraints. */
  public Grammar where(List<Constraint> more) {
    adapted(Forest.conditions(more));
    return more.isEmpty()
        ? this
        : new Grammar(
            free,
            Stream.concat(constraints.stream(), more.stream()).toList(),
            options,
            budget,
            new AtomicReference<>());
  }

  /** Returns a view without constraints. */
  public Grammar unconstrained() {
    return new Grammar(free, List.of(), options, budget, new AtomicReference<>());
  }

  /** Returns a view that works within a budget. */
  public Grammar within(Budget other) {
    return new Grammar(free, constraints, options, other, product);
  }

  /** Returns a view that reads each word it lacks as this terminal. Trees keep the real word. */
  public Grammar withUnknown(String terminal) {
    return with(
        new ParseOptions(
            free.rules.state(names().terminal(terminal)).name(),
            options.tagged(),
            options.pruned()));
  }

  /**
   * Returns a view whose sentences are tokens such as {@code owls/N}, split at the last slash. A
   * word then stands only under its tag, and weighs 1 there if the grammar lacks that pair.
   */
  public Grammar withTaggedInput() {
    return with(new ParseOptions(options.unknown(), true, options.pruned()));
  }

  /**
   * Returns a view that parses within a beam, for input beyond exact reach. Its forests may lack
   * derivations, the best among them, and {@link Forest#isPruned} tells when. A beam without a
   * parse is widened, and if that does not help, the answer is unknown.
   */
  public Grammar withPruning() {
    return with(new ParseOptions(options.unknown(), options.tagged(), true));
  }

  private Grammar with(ParseOptions other) {
    return new Grammar(free, constraints, other, budget, product);
  }

  /** Returns the grammar with another start symbol. */
  public Grammar withStart(String symbol) {
    return with(free.rules.withStart(names().symbol(symbol)));
  }

  /**
   * Returns the grammar with each symbol's rules scaled to sum to 1, which gives an unweighted one
   * probabilities.
   */
  public Grammar withProperWeights() {
    return with(free.rules.proper());
  }

  private GrammarNames names() {
    return new GrammarNames(free.rules);
  }

  Grammar with(Wta rules) {
    return new Grammar(
        new PreparedGrammar(rules), constraints, options, budget, new AtomicReference<>());
  }

  /** Parses a sentence whose words are separated by white space. */
  public Forest parse(String sentence) {
    return parse(Unicode.tokens(sentence));
  }

  /** Parses a sentence. */
  public Forest parse(List<String> words) {
    return Limits.withinHeap(
        () ->
            new Forest(
                options.parse(free, words, Forest.conditions(constraints), budget), constraints));
  }

  /**
   * Returns the lines of a file of sentences. Blank ones at its end are no sentences, unless the
   * grammar derives the empty one.
   */
  public List<String> sentences(Source file) {
    return options.checked(
        file.name(), SentenceFiles.read(file, () -> !unconstrained().parse(List.of()).isEmpty()));
  }

  /**
   * Parses all the sentences of a lattice at once. A path's weight multiplies that of its parses.
   */
  public Forest parse(Lattice lattice) {
    return Limits.withinHeap(
        () ->
            new Forest(
                options.parse(free, lattice.automaton, Forest.conditions(constraints), budget),
                constraints));
  }

  /**
   * Parses sentences on several threads, lazily and in order. A sentence that passes the budget of
   * states or memory has a {@link ParseReport#failure}, and stops no other. Close the stream if you
   * do not read it to its end.
   */
  public Stream<ParseReport> parseAll(
      Iterable<String> sentences, Questions questions, int threads) {
    return reports(sentences, this::parse, questions, threads);
  }

  /** As {@link #parseAll}, for lattices. */
  public Stream<ParseReport> parseLattices(
      Iterable<Lattice> lattices, Questions questions, int threads) {
    return reports(lattices, this::parse, questions, threads);
  }

  private <T> Stream<ParseReport> reports(
      Iterable<T> inputs, Function<T, Forest> parser, Questions questions, int threads) {
    Batch batch = new Batch(threads, budget);
    return batch
        .each(
            inputs.iterator(),
            input -> batch.attempt(() -> parser.apply(input).report(questions), ParseReport::new))
        .stream();
  }

  /**
   * Proves that a rule holds of every node or tuple in every tree, or finds a smallest
   * counterexample.
   */
  public Check check(Query rule) {
    return Limits.withinHeap(() -> new Check(this, rule));
  }

  /** Works out the total weight, and finds useless symbols and cycles. */
  public GrammarInfo info() {
    return Limits.withinHeap(
        () -> new GrammarInfo(product().rules, product().logTotal(budget), free.rules));
  }

  /**
   * Returns a proper and consistent grammar, without constraints, of the same trees in the same
   * ratios.
   */
  public Grammar normalize() {
    return Limits.withinHeap(() -> new Grammar(product().normalized(budget)).within(budget));
  }

  /** Draws trees without end, each independently and with its share of the total weight. */
  public Stream<Tree> sample(long seed) {
    Hypergraph trees = Limits.withinHeap(() -> graph(List.of()));
    Reals totals =
        Limits.withinHeap(
            () -> constraints.isEmpty() ? free.totals(budget) : Reals.inside(trees, budget));
    free.requireDistribution(totals.log(trees.root()));
    return InOrder.stream(new Sampler(trees, totals, seed, budget)).map(free::tree);
  }

  /**
   * Returns, for each word, the logarithm of the share of the total weight on sentences that start
   * with the words up to it. The first call prepares the grammar for all later ones.
   */
  public List<Double> logPrefixes(List<String> words) {
    return Limits.withinHeap(
        () -> {
          Input input = Input.of(free.binarized(), words, options.unknown());
          return product()
              .prefixes(budget)
              .logShares(free.binarized(), input.automaton(), input.terminals(), budget);
        });
  }

  /**
   * Returns {@link #logPrefixes} with each word's surprisal, for a sentence whose words are
   * separated by white space.
   */
  public List<Surprisal> surprisals(String sentence) {
    List<String> words = Unicode.tokens(sentence);
    return Surprisal.of(words, logPrefixes(words));
  }

  /**
   * Returns the words that can follow a prefix, the likeliest first; none if no sentence starts so.
   * Unknown words come as their shapes.
   */
  public List<NextWord> next(List<String> prefix) {
    return Limits.withinHeap(
        () -> {
          Input input = Input.of(free.binarized(), prefix, options.unknown());
          return NextWord.of(
              product()
                  .prefixes(budget)
                  .logWeightsOfNext(
                      free.binarized(), input.automaton(), input.terminals(), budget));
        });
  }

  /** As {@link #next(List)}, for a prefix whose words are separated by white space. */
  public List<NextWord> next(String prefix) {
    return next(Unicode.tokens(prefix));
  }

  /**
   * Lists lazily each sentence of at most so many of the {@link #words}, once: shorter first, then
   * in the order of their words' code points.
   */
  public Stream<List<String>> generate(int maxLength) {
    return Limits.withinHeap(() -> language(maxLength).sentences());
  }

  /**
   * Returns the first sentence of {@link #generate} that has two different trees, if there is one.
   */
  public Optional<Ambiguity> ambiguity(int maxLength) {
    return Limits.withinHeap(
        () ->
            language(maxLength)
                .ambiguity()
                .map(two -> new Ambiguity(two.words(), two.first(), two.second())));
  }

  /**
   * Says, in words that may change between releases, why {@link #generate} gives no sentence, so
   * that {@link #ambiguity} proves nothing. The list is empty if there is one.
   */
  public List<String> whyNoSentence(int maxLength) {
    if (generate(maxLength).findAny().isPresent()) return List.of();
    boolean dead = free.binarized().graph().isEmpty();
    List<String> reasons = new ArrayList<>();
    reasons.add(
        "the grammar has no sentence"
            + (dead
                ? ""
                : " of at most "
                    + Spelling.counted(maxLength, "word", "words")
                    + (constraints.isEmpty() ? "" : ", under the constraints")));
    if (dead) reasons.addAll(Defects.of(free.binarized()));
    return reasons;
  }

  private Language language(int maxLength) {
    requireNoSpans(Forest.conditions(constraints));
    return new Language(free, Forest.conditions(constraints), maxLength, budget);
  }

  /** Returns the string of at most so many words whose derivations weigh most together, if any. */
  public Optional<WeightedString> bestString(int maxLength) {

    if (maxLength < 0) {
      throw new IllegalArgumentException("a length is never negative: " + maxLength);
    }
    return Limits.withinHeap(
        () ->
            StringSearch.best(product(), maxLength, budget)
                .map(best -> new WeightedString(List.copyOf(best.words()), best.logWeight())));
  }

  /**
   * Takes one step of expectation maximisation (inside-outside) on sentences, counting only parses
   * that meet the constraints. Each symbol's rules are first scaled to sum to 1.
   */
  public Reestimate reestimate(List<List<String>> sentences, int threads) {
    if (threads < 1) throw new IllegalArgumentException("threads must be positive: " + threads);
    return new Reestimate(with(free.rules.proper()), sentences, threads);
  }

  /** As {@link #reestimate}, for sentences whose words are separated by white space. */
  public Reestimate reestimateOnLines(List<String> sentences, int threads) {
    return reestimate(sentences.stream().map(Unicode::tokens).toList(), threads);
  }

  /** Returns the labels of the inner nodes that the rules make. */
  public SortedSet<String> labels() {
    return names().labels();
  }

  /**
   * Tells whether unknown words are read by their shape, as in a trained grammar. Constraints see
   * the real word in parsing, but just the name of its shape in questions about the whole grammar.
   */
  public boolean hasWordShapes() {
    return free.rules.shapes();
  }

  /** Returns the words that the rules name. */
  public SortedSet<String> words() {
    return names().names(Wta.Kind.WORD).collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns a warning, with the nearest labels, for each label that the constraints name but no
   * tree has.
   */
  public List<String> warnings() {
    return constraints.isEmpty()
        ? List.of()
        : warnings(
            constraints.stream().map(constraint -> constraint.condition.visibleFormula()).toList());
  }

  /** As {@link #warnings()}, for the labels that a query names. */
  public List<String> warnings(Query query) {
    return warnings(List.of(Handles.open(query).formula()));
  }

  List<String> warnings(List<Formula> formulas) {
    return names()
        .warnings(formulas, options.unknown() != null || options.tagged() || free.rules.shapes());
  }

  /** Writes the grammar in Sylva's format, whole or not at all, with its constraints built in. */
  public void write(Path file) {
    Wta rules = Limits.withinHeap(() -> product().rules);
    AtomicFile.writeText(file, out -> SylvaFormat.write(rules, out));
  }

  /** Returns what {@link #write} writes. */
  public String toText() {
    return SylvaFormat.text(product().rules);
  }

  /** Draws the grammar for Graphviz, which suits small forests. */
  public String toDot() {
    return GrammarPicture.dot(product().rules);
  }

  /** Writes {@link #toDot}, whole or not at all. */
  public void writeDot(Path file) {
    AtomicFile.writeText(file, out -> out.write(toDot()));
  }

  /** Returns where the grammar comes from, and its size. */
  @Override
  public String toString() {
    return free.rules.file() + " (" + GrammarInfo.count(free.rules) + " rules)";
  }

  PreparedGrammar free() {
    return free;
  }

  Budget budget() {
    return budget;
  }

  /** Returns all trees that meet the constraints and some more conditions. */
  Hypergraph graph(List<Condition> more) {
    List<Condition> all =
        adapted(Stream.concat(Forest.conditions(constraints).stream(), more.stream()).toList());
    requireNoSpans(all);
    return Condition.isolating(all, own -> FilteredGraph.of(free.binarized().graph(), own, budget));
  }

  private List<Condition> adapted(List<Condition> conditions) {
    return conditions.stream().map(free.rules.formalism()::adapted).toList();
  }

  private static void requireNoSpans(List<Condition> conditions) {
    for (Condition condition : conditions) {
      if (condition.isSpan()) {
        throw new InputException(
            condition.name() + " needs a sentence, so it works only in parsing");
      }
    }
  }

  ParseOptions options() {
    return options;
  }

  List<Constraint> constraints() {
    return constraints;
  }

  PreparedGrammar product() {
    if (constraints.isEmpty()) return free;
    PreparedGrammar known = product.get();
    if (known == null) {
      product.compareAndSet(
          null,
          new PreparedGrammar(
              GraphExport.of(graph(List.of()), free.rules.file(), free.rules, budget)
                  .readingAs(free.rules)));
    }
    return requireNonNull(product.get());
  }
}
