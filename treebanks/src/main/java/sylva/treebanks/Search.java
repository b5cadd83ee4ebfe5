package sylva.treebanks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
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
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.treebanks.read.Corpus;
import sylva.treebanks.search.Counts;
import sylva.treebanks.search.Worker;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.SegmentBuilder;

/** One pass of some queries over a corpus. Each thread borrows a worker for a segment at a time. */
final class Search {
  /** A query's figures for one segment, or its failure there. */
  private record Subtotal(
      String file, BigInteger matches, int trees, @Nullable SylvaException failure) {}

  private final Corpus corpus;
  private final Corpus.Settings settings;
  private final boolean onlyAutomata;
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

  /** Lists tuples and named nodes as they are asked for. It is also the lock for doing so. */
  private final Worker lister;

  Search(Corpus corpus, Corpus.Settings settings, Engine engine) {
    this.corpus = corpus;
    this.settings = settings;
    this.onlyAutomata = engine == Engine.AUTOMATON;
    this.lister = new Worker(onlyAutomata, settings.budget());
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
      return new Subtotal(segment.file(), counts.total(), counts.trees().cardinality(), null);
    } catch (SylvaException e) {
      settings.budget().check();
      return new Subtotal(segment.file(), BigInteger.ZERO, 0, e);
    }
  }

  Stream<Match> matches(Selection query) {
    return flatten(
        corpus.map(settings, segment -> counts(segment, query)),
        counts -> Lazy.flatMap(counts.trees().stream().iterator(), tree -> matches(counts, tree)));
  }

  /**
   * Passes over segments and trees by their counts, so that a late page costs what the first does.
   */
  Page page(Selection query, BigInteger skip, int size) {
    List<Match> matches = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    long trees = 0;
    try (Stream<Hits> parts = corpus.map(settings, segment -> counts(segment, query))) {
      for (Iterator<Hits> all = parts.iterator(); all.hasNext(); ) {
        Hits hits = all.next();
        BigInteger before = total;
        total = total.add(hits.total());
        trees += hits.trees().cardinality();
        if (matches.size() < size && total.compareTo(skip) > 0) {
          fill(matches, size, hits, skip.subtract(before));
        }
      }
    }
    return new Page(total, trees, List.copyOf(matches));
  }

  private void fill(List<Match> matches, int size, Hits hits, BigInteger skip) {
    BigInteger left = skip;
    BitSet trees = hits.trees();
    for (int tree = trees.nextSetBit(0);
        tree >= 0 && matches.size() < size;
        tree = trees.nextSetBit(tree + 1)) {
      Sentence sentence = new Sentence(hits.segment(), tree);
      for (int i = 0; i < hits.byCase().size(); i++) {
        Dialect.Case each = hits.query().cases().get(i);
        BigInteger count = hits.byCase().get(i).in(tree);
        if (left.signum() <= 0 && count.signum() > 0) {
          Iterator<Match> all = matches(each, hits.byCase().get(i), sentence);
          while (matches.size() < size && all.hasNext()) matches.add(all.next());
        } else if (left.signum() > 0 && left.compareTo(count) < 0) {
          Function<BigInteger, int[]> picker = lister.on(hits.segment(), each.query()).picker(tree);
          for (BigInteger rank = left;
              rank.compareTo(count) < 0 && matches.size() < size;
              rank = rank.add(BigInteger.ONE)) {
            matches.add(match(each, hasNames(each), sentence, picker.apply(rank)));
          }
        }
        left = left.subtract(count);
      }
    }
  }

  /** Lists every tree, as what a function makes of it and its matches. */
  <T> Stream<T> bySentence(Selection query, BiFunction<Sentence, Iterator<Match>, T> maker) {
    return flatten(
        corpus.map(settings, segment -> counts(segment, query)),
        hits ->
            Lazy.map(
                IntStream.range(0, hits.segment().trees()).iterator(),
                tree -> {
                  settings.budget().check();
                  return maker.apply(new Sentence(hits.segment(), tree), matches(hits, tree));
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
                      rule -> matches(part.getValue().get(rules.indexOf(rule)), tree));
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

  /**
   * A match that is not worked out yet: a copy of its tree, its case of the query, and its rank
   * among that case's.
   */
  private record Pick(Segment tree, int caseIndex, BigInteger rank) {}

  /** Draws ranks from the counts, and only at the end finds the matches that have them. */
  List<Match> sample(Selection query, int size, long seed) {
    Reservoir<Pick> reservoir = new Reservoir<>(size, seed);
    try (Stream<Hits> parts = corpus.map(settings, segment -> counts(segment, query))) {
      parts.forEachOrdered(
          hits -> hits.trees().stream().forEach(tree -> draw(hits, tree, reservoir)));
    }
    List<Match> matches = new ArrayList<>();
    List<Pick> picks = reservoir.items();
    for (int i = 0; i < picks.size(); ) {
      Pick first = picks.get(i);
      Dialect.Case each = query.cases().get(first.caseIndex());
      Sentence sentence = new Sentence(first.tree(), 0);
      Function<BigInteger, int[]> picker = lister.on(first.tree(), each.query()).picker(0);
      for (;
          i < picks.size()
              && picks.get(i).tree().equals(first.tree())
              && picks.get(i).caseIndex() == first.caseIndex();
          i++) {
        matches.add(match(each, hasNames(each), sentence, picker.apply(picks.get(i).rank())));
      }
    }
    return List.copyOf(matches);
  }

  private void draw(Hits hits, int tree, Reservoir<Pick> reservoir) {
    Segment copy = null;
    for (int i = 0; i < hits.byCase().size(); i++) {
      BigInteger count = hits.byCase().get(i).in(tree);
      for (BigInteger next = BigInteger.ZERO;
          !reservoir.passes(count.subtract(next));
          next = next.add(BigInteger.ONE)) {
        settings.budget().check();
        if (copy == null) copy = SegmentBuilder.copy(hits.segment(), tree);
        next = next.add(reservoir.gap());
        reservoir.take(new Pick(copy, i, next));
      }
    }
  }

  private Iterator<Match> matches(Hits hits, int tree) {
    Sentence sentence = new Sentence(hits.segment(), tree);
    return Lazy.flatMap(
        IntStream.range(0, hits.byCase().size())
            .filter(i -> hits.byCase().get(i).in(tree).signum() > 0)
            .iterator(),
        i -> matches(hits.query().cases().get(i), hits.byCase().get(i), sentence));
  }

  private Iterator<Match> matches(Dialect.Case each, Counts counts, Sentence sentence) {
    Segment segment = counts.segment();
    boolean named = hasNames(each);
    Iterator<int[]> tuples;
    synchronized (lister) {
      tuples = counts.list(segment.treeOf(sentence.root()), () -> lister.on(segment, each.query()));
    }
    return Lazy.of(
        () -> {
          synchronized (lister) {
            settings.budget().check();
            return tuples.hasNext() ? match(each, named, sentence, tuples.next()) : null;
          }
        });
  }

  private static boolean hasNames(Dialect.Case each) {
    return each.query().variables().stream()
        .anyMatch(variable -> !each.query().patternsWithNames(variable).isEmpty());
  }

  private Match match(Dialect.Case each, boolean named, Sentence sentence, int[] tuple) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (int i = 0; i < tuple.length; i++) {
      nodes.put(each.names().get(i), new Node(sentence, tuple[i]));
    }
    if (named) {
      lister
          .on(sentence.segment(), each.query())
          .namedNodes(tuple)
          .forEach(
              (name, node) ->
                  nodes.put(Names.fresh(name, nodes.keySet()), new Node(sentence, node)));
    }
    return new Match(sentence, nodes);
  }
}
