package sylva.treebanks;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.Study;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.formula.LabelTest;
import sylva.logic.frontend.FileGuard;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.logic.text.AtomicFile;
import sylva.treebanks.read.Corpus;
import sylva.treebanks.read.FileCorpus;
import sylva.treebanks.read.MemoryCorpus;
import sylva.treebanks.store.IndexWriter;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * Trees to be searched: brackets, CoNLL, NEGRA export, TIGER-XML, Alpino XML or an index. Immutable
 * and thread-safe.
 *
 * <pre>{@code
 * try (Stream<Match> matches = Treebank.open(path).search(Query.parse("NP & <down>PP"))) {
 *   matches.limit(10).forEach(match -> System.out.println(match.text()));
 * }
 * }</pre>
 *
 * <p>An opened treebank reads its files anew for each question, in little memory; {@link #load}
 * keeps them, as a stream needs for more than one question. Streams are lazy and in corpus order.
 * Close one that you do not read to its end. Bad input throws {@link InputException}, and a budget
 * that runs out {@link sylva.logic.core.BudgetException}.
 */
public final class Treebank {
  private final Corpus corpus;
  private final Corpus.Settings settings;
  private final Engine engine;

  private Treebank(Corpus corpus, Corpus.Settings settings, Engine engine) {
    this.corpus = corpus;
    this.settings = settings;
    this.engine = engine;
  }

  private Treebank(Corpus corpus) {
    this(corpus, Corpus.Settings.standard(), Engine.FASTEST);
  }

  /**
   * For Sylva's own bindings, and no part of the API: it takes an internal type.
   *
   * @hidden
   */
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public static Treebank over(Corpus corpus) {
    return new Treebank(corpus);
  }

  /** Opens files and directories. Nothing is read yet. */
  public static Treebank open(Path... paths) {
    return open(Arrays.stream(paths).map(Source::of).toList());
  }

  /** Opens sources. Nothing is read yet. */
  public static Treebank open(List<Source> sources) {
    return new Treebank(new FileCorpus(sources));
  }

  /** Reads trees from text in any of the formats. */
  public static Treebank parse(String text) {
    return open(List.of(Source.of("trees", text))).load();
  }

  /** Holds trees from memory. */
  public static Treebank of(Iterable<Tree> trees) {
    return new Treebank(MemoryCorpus.of("trees", trees));
  }

  /** Returns a view that works on this many threads. The standard is all cores. */
  public Treebank withThreads(int threads) {
    if (threads < 1) throw new IllegalArgumentException("threads must be positive: " + threads);
    return with(settings.withThreads(threads));
  }

  /** Returns a view that skips broken trees, telling each to its source's listener for notes. */
  public Treebank skippingInvalid() {
    return with(settings.skippingInvalid());
  }

  /**
   * Returns a view that also reads Alpino's co-indexed nodes, which stand for a phrase or word that
   * has a second role. Each gets the label of that node, its own attributes, and the one child
   * {@code ε}. An index holds them if the view that wrote it did.
   *
   * @throws InputException if this treebank was loaded without them
   */
  public Treebank withCoindexedNodes() {
    if (corpus instanceof MemoryCorpus loaded && loaded.lacksCoindexedNodes()) {
      throw new InputException(
          "this treebank was loaded without its co-indexed nodes; load it again with them");
    }
    return with(settings.withCoindexedNodes());
  }

  /** Returns a view that works within a budget. */
  public Treebank within(Budget budget) {
    return with(settings.within(budget));
  }

  /** Returns a view that reports the share of each pass that is done, from 0 to 1. */
  public Treebank withProgress(DoubleConsumer listener) {
    return with(settings.withProgress(listener));
  }

  /** Returns a view that searches with this engine. The standard is {@link Engine#FASTEST}. */
  public Treebank withEngine(Engine other) {
    return new Treebank(corpus, settings, other);
  }

  private Treebank with(Corpus.Settings other) {
    return new Treebank(corpus, other, engine);
  }

  /**
   * Reads all trees into memory, at about 10 bytes a node or 50 a word of CoNLL-U, for many fast
   * searches.
   */
  public Treebank load() {
    try (Stream<Segment> segments = corpus.map(settings, Segment::kept)) {
      return new Treebank(
          new MemoryCorpus(
              corpus.vocabulary(), Limits.withinHeap(segments::toList), corpus.textFiles()),
          settings,
          engine);
    }
  }

  /** Lists the trees. */
  public Stream<Sentence> sentences() {
    return Search.flatten(
        corpus.map(settings, segment -> segment),
        segment ->
            Lazy.map(
                IntStream.range(0, segment.trees()).iterator(),
                tree -> {
                  settings.budget().check();
                  return new Sentence(segment, tree);
                }));
  }

  /** Lists a query's matches; those within a tree come in order of their node numbers. */
  public Stream<Match> search(Query query) {
    return new Search(corpus, settings, engine).matches(Handles.open(query));
  }

  /**
   * Counts a query's matches, and lists up to {@code size} of them after the first {@code skip}, in
   * one pass that lists no others.
   */
  public Page page(Query query, BigInteger skip, int size) {
    requireRange(skip, size);
    return new Search(corpus, settings, engine).page(Handles.open(query), skip, size);
  }

  /**
   * As {@link #page(Query, BigInteger, int)}, for the rows of a study that have some codes: one
   * cell of its {@link #crossTable}.
   */
  public Page page(Study study, List<String> codes, BigInteger skip, int size) {
    requireRange(skip, size);
    try (Stream<CodedSentence> sentences = code(study)) {
      return Page.of(sentences, codes, skip, size);
    }
  }

  private static void requireRange(BigInteger skip, int size) {
    if (skip.signum() < 0 || size < 0) {
      throw new IllegalArgumentException("never negative: " + skip + ", " + size);
    }
  }

  /**
   * Draws up to so many matches without replacement, each equally likely, and returns them in
   * order.
   */
  public List<Match> sample(Query query, int size, long seed) {
    if (size < 0) throw new IllegalArgumentException("a size is never negative: " + size);
    return size == 0
        ? List.of()
        : new Search(corpus, settings, engine).sample(Handles.open(query), size, seed);
  }

  /** Counts a query's matches without listing them. */
  public Count count(Query query) {
    Count count = count(List.of(query)).get(0);
    if (count.failure().isPresent()) throw count.failure().get();
    return count;
  }

  /** Counts several queries in one pass. One that fails does not stop the others. */
  public List<Count> count(List<Query> queries) {
    return new Search(corpus, settings, engine).count(queries.stream().map(Handles::open).toList());
  }

  /** Grades every tree against rules, in one pass. */
  public Stream<Grade> lint(List<Rule> rules) {
    return new Search(corpus, settings, engine).grades(List.copyOf(rules));
  }

  /** Starts a pass like that of {@link #lint}, which also keeps each rule's totals. Close it. */
  public LintPass lintPass(List<Rule> rules) {
    return new LintPass(rules, lint(rules), corpus.vocabulary());
  }

  /** Tabulates a query's matches by some keys, as {@link Frequencies} describes them. */
  public Frequencies frequencies(Query query, List<String> keys) {
    if (keys.equals(List.of(Key.FILE))) return Frequencies.byFile(count(query));
    try (Stream<Match> matches = search(query)) {
      return frequencies(matches, keys);
    }
  }

  /** Tabulates some matches in this treebank, such as a sample. */
  public Frequencies frequencies(Stream<Match> matches, List<String> keys) {
    return Frequencies.of(matches, List.copyOf(keys), corpus.vocabulary(), null);
  }

  /**
   * As {@link #frequencies(Query, List)}, with each count also per thousand words: those of the
   * sentences that share its {@code file} and metadata, without traces.
   */
  public Frequencies rates(Query query, List<String> keys) {
    WordCounts words = new WordCounts(Key.of(keys, Key.variables(query)));
    try (Stream<Iterator<Match>> sentences =
        new Search(corpus, settings, engine)
            .bySentence(
                Handles.open(query),
                (sentence, matches) -> {
                  words.add(sentence);
                  return matches;
                })) {
      return Frequencies.of(
          sentences.flatMap(InOrder::stream), List.copyOf(keys), corpus.vocabulary(), words);
    }
  }

  /** Lists every tree with its rows of a study, in one pass. */
  public Stream<CodedSentence> code(Study study) {
    Coder coder = new Coder(study, settings.budget());
    return new Search(corpus, settings, engine)
        .bySentence(
            Handles.open(study.rows()),
            (sentence, matches) ->
                new CodedSentence(
                    sentence,
                    Limits.withinHeap(() -> InOrder.stream(matches).map(coder::code).toList())));
  }

  /** Counts the rows of a study by their codes. */
  public CrossTable crossTable(Study study) {
    return crossTable(study, false);
  }

  /**
   * As {@link #crossTable}, with each count also per thousand words, as in {@link #rates(Query,
   * List)}.
   */
  public CrossTable rates(Study study) {
    return crossTable(study, true);
  }

  private CrossTable crossTable(Study study, boolean perThousandWords) {
    try (Stream<CodedSentence> sentences = code(study)) {
      return new CrossTable(study, sentences, perThousandWords);
    }
  }

  /** Returns the {@link #warnings(Query)} of a study's rows, formulas and keys. */
  public List<String> warnings(Study study) {
    List<Query> queries =
        Stream.concat(
                Stream.of(study.rows()),
                study.columns().stream().flatMap(column -> column.conditions().stream()))
            .toList();
    List<Key> keys = new ArrayList<>();
    for (Key key : Coder.keys(study)) {
      if (key != null) keys.add(key);
    }
    return Stream.concat(
            warnings(queries).stream(), Key.warnings(keys, corpus.vocabulary()).stream())
        .toList();
  }

  /**
   * Says why a query has no match, if that takes no more than about a second to find out: that no
   * tree at all can match it, or, on a loaded treebank, which conjunct leaves nothing.
   */
  public Optional<String> whyNoMatch(Query query) {
    return NoMatch.unsatisfiable(query, settings.budget())
        .or(
            () ->
                corpus instanceof MemoryCorpus
                    ? NoMatch.emptyingConjunct(
                        query,
                        settings.budget(),
                        (part, budget) ->
                            new Search(corpus, within(budget).settings, engine)
                                .count(List.of(part))
                                .get(0))
                    : Optional.empty());
  }

  /** Counts trees, nodes and leaves. */
  public Statistics statistics() {
    try (Stream<Statistics> parts = corpus.map(settings, Statistics::of)) {
      return parts.reduce(Statistics.NONE, Statistics::plus);
    }
  }

  /**
   * Writes an index, whole or not at all, that {@link #open} reads much faster than text. It may
   * replace an index, but no other file of this treebank.
   */
  public void writeIndex(Path file) {
    try (Stream<Segment> segments = corpus.map(settings, Segment::sorted)) {
      FileGuard guard = new FileGuard();
      guard.writes(file);
      corpus.textFiles().forEach(guard::reads);
      AtomicFile.write(file, out -> IndexWriter.write(segments.iterator(), out));
    }
  }

  /** Returns the labels of inner nodes, or of leaves, in the trees that have been read so far. */
  public SortedSet<String> labels(boolean ofLeaves) {
    return entries()
        .filter(entry -> entry.key().equals(LabelTest.LABEL) && entry.leaf() == ofLeaves)
        .map(Vocabulary.Entry::value)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the values of each attribute in the trees that have been read so far. */
  public Map<String, SortedSet<String>> attributes() {
    return entries()
        .filter(entry -> !entry.key().equals(LabelTest.LABEL))
        .collect(
            Collectors.groupingBy(
                Vocabulary.Entry::key,
                TreeMap::new,
                Collectors.mapping(
                    Vocabulary.Entry::value, Collectors.toCollection(TreeSet::new))));
  }

  /**
   * Returns a warning, with the nearest labels, for each label or value that a query names but no
   * tree read so far has. Call it after a whole pass, or after {@link #load}. Past ten, the rest
   * share one warning. Any {@link #orderWarning} comes last.
   */
  public List<String> warnings(Query query) {
    return warnings(List.of(query));
  }

  /**
   * Returns a warning if a query uses {@code next} or {@code later}, and words that have been read
   * so far have an order of their own.
   */
  public Optional<String> orderWarning(List<Query> queries) {
    return new Remarks(queries, corpus.vocabulary()).onOrder();
  }

  /**
   * Returns a note if a Grew request could have matched enhanced edges or empty nodes that have
   * been read so far, which no search sees.
   */
  public List<String> notes(List<Query> queries) {
    return new Remarks(queries, corpus.vocabulary()).notes();
  }

  /** Returns the warnings of several queries together, at the cost of one. */
  public List<String> warnings(List<Query> queries) {
    return new Remarks(queries, corpus.vocabulary()).warnings();
  }

  private Stream<Vocabulary.Entry> entries() {
    return corpus.vocabulary().entries();
  }
}
