package sylva.treebanks;

import java.math.BigInteger;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.core.SylvaException;
import sylva.logic.formula.Selection;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.treebanks.read.Corpus;
import sylva.treebanks.search.Worker;
import sylva.treebanks.store.Segment;

/** One pass of some queries over a corpus. Each thread borrows a worker for a segment at a time. */
final class Search {
  /** A query's figures for one segment, or its failure there. */
  private record Subtotal(
      String file, BigInteger matches, int trees, @Nullable SylvaException failure) {}

  private final Corpus corpus;
  private final Corpus.Settings settings;
  private final boolean onlyAutomata;
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

  private final MatchLister lister;

  Search(Corpus corpus, Corpus.Settings settings, Engine engine) {
    this.corpus = corpus;
    this.settings = settings;
    this.onlyAutomata = engine == Engine.AUTOMATON;
    this.lister = new MatchLister(onlyAutomata, settings.budget());
  }

  private Hits counts(Segment segment, Selection query) {
    Worker borrowed = idle.poll();
    Worker worker = borrowed != null ? borrowed : new Worker(onlyAutomata, settings.budget());
    Hits counts = Limits.withinHeap(() -> Hits.of(worker, segment, query));
    idle.push(worker);
    return counts;
  }

  List<Count> count(List<Selection> queries) {
    Map<Integer, SylvaException> failed = new ConcurrentHashMap<>();
    List<Map<String, BigInteger>> files =
        Stream.<Map<String, BigInteger>>generate(LinkedHashMap::new).limit(queries.size()).toList();
    long[] trees = new long[queries.size()];
    try (Stream<List<Subtotal>> parts =
        corpus.map(
            settings,
            segment ->
                IntStream.range(0, queries.size())
                    .mapToObj(i -> subtotal(segment, queries.get(i), failed.get(i)))
                    .toList())) {
      parts.forEachOrdered(
          part -> {
            for (int i = 0; i < queries.size(); i++) {
              Subtotal subtotal = part.get(i);

              if (subtotal.failure() != null) failed.putIfAbsent(i, subtotal.failure());
              files.get(i).merge(subtotal.file(), subtotal.matches(), BigInteger::add);
              trees[i] += subtotal.trees();
            }
          });
    }
    return IntStream.range(0, queries.size())
        .mapToObj(i -> new Count(files.get(i), trees[i], failed.get(i)))
        .toList();
  }

  private Subtotal subtotal(Segment segment, Selection query, @Nullable SylvaException earlier) {
    if (earlier != null) return new Subtotal(segment.file(), BigInteger.ZERO, 0, earlier);
    try {
      Hits counts = counts(segment, query);
      return new Subtotal(segment.file(), counts.total(), counts.treeCount(), null);
    } catch (SylvaException e) {
      settings.budget().check();
      return new Subtotal(segment.file(), BigInteger.ZERO, 0, e);
    }
  }

  private Stream<Hits> hits(Selection query) {
    return corpus.map(settings, segment -> counts(segment, query));
  }

  Page page(Selection query, BigInteger skip, int size) {
    try (Stream<Hits> parts = hits(query)) {
      return new ByRank(lister, settings.budget()).page(parts, skip, size);
    }
  }

  List<Match> sample(Selection query, int size, long seed) {
    try (Stream<Hits> parts = hits(query)) {
      return new ByRank(lister, settings.budget()).sample(parts, query, size, seed);
    }
  }

  Stream<Match> matches(Selection query) {
    return flatten(
        hits(query),
        counts ->
            Lazy.flatMap(counts.trees().stream().iterator(), tree -> lister.matches(counts, tree)));
  }

  /** Lists every tree, as what a function makes of it and its matches. */
  <T> Stream<T> bySentence(Selection query, BiFunction<Sentence, Iterator<Match>, T> maker) {
    return flatten(
        hits(query),
        hits ->
            Lazy.map(
                IntStream.range(0, hits.segment().trees()).iterator(),
                tree -> {
                  settings.budget().check();
                  return maker.apply(
                      new Sentence(hits.segment(), tree), lister.matches(hits, tree));
                }));
  }

  Stream<Grade> grades(List<Rule> rules) {
    List<Selection> queries =
        rules.stream().map(rule -> Handles.open(rule.query()).complement()).toList();
    Stream<Map.Entry<Segment, List<Hits>>> parts =
        corpus.map(
            settings,
            segment ->
                Map.entry(segment, queries.stream().map(query -> counts(segment, query)).toList()));
    return flatten(
        parts,
        part ->
            Lazy.map(
                IntStream.range(0, part.getKey().trees()).iterator(),
                tree -> {
                  Map<Rule, BigInteger> violated = new LinkedHashMap<>();
                  for (int i = 0; i < rules.size(); i++) {
                    BigInteger count = part.getValue().get(i).in(tree);
                    if (count.signum() > 0) violated.put(rules.get(i), count);
                  }
                  return new Grade(
                      new Sentence(part.getKey(), tree),
                      violated,
                      rule -> lister.matches(part.getValue().get(rules.indexOf(rule)), tree));
                }));
  }

  /** Flattens lazily. The source is closed with the result, at its end, and when it fails. */
  static <A, T> Stream<T> flatten(Stream<A> parts, Function<A, Iterator<T>> expand) {
    Iterator<T> all = Lazy.flatMap(parts.iterator(), expand);
    return InOrder.stream(
            Lazy.of(
                () -> {
                  T next = null;
                  try {
                    next = all.hasNext() ? all.next() : null;
                    return next;
                  } finally {
                    if (next == null) parts.close();
                  }
                }))
        .onClose(parts::close);
  }
}
