package sylva.parser;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.logic.advice.Remedy;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.formula.Names;
import sylva.parser.forest.PackedForest;
import sylva.parser.product.Condition;
import sylva.parser.scores.Attachment;
import sylva.parser.semiring.Cardinality;
import sylva.parser.semiring.Semiring;
import sylva.parser.weights.Sums;

/**
 * All the derivations of one input that meet the constraints, packed. Each question does only the
 * work that it needs: the best parse never builds the whole filtered forest. Thread-safe; questions
 * to one forest take turns.
 *
 * <p>Counts, lists and sums are over derivations. A derivation is a tree where the grammar is
 * context-free with no repeated rule and the input is a sentence.
 */
public final class Forest {
  final PackedForest packed;
  private final List<Constraint> constraints;

  Forest(PackedForest packed, List<Constraint> constraints) {
    this.packed = packed;
    this.constraints = constraints;
  }

  /** Returns the words of the input that the grammar cannot read, each once. */
  public List<String> unknownWords() {
    return packed.source.utterance().unknownWords();
  }

  /** Tells whether there is no derivation. */
  public boolean isEmpty() {
    return packed.isEmpty();
  }

  /**
   * Tells whether a beam has cut the forest, so that its parses may not be the best, and its sums
   * are too low.
   */
  public boolean isPruned() {
    return packed.isPruned();
  }

  /** Tells whether a cycle weighs more than 1, so that no derivation is the best. */
  public boolean isUnbounded() {
    return packed.isUnbounded();
  }

  /** Returns the best derivation; empty if the forest is empty or unbounded. */
  public Optional<Parse> best() {
    return best(1).stream().findFirst();
  }

  /** Returns up to k derivations, best first; none if the forest is unbounded. */
  public List<Parse> best(int k) {
    if (k < 0) throw new IllegalArgumentException("k is never negative: " + k);
    return packed.best(k).stream().map(Parse::new).toList();
  }

  /**
   * Lists all derivations lazily, perhaps without end: best first, or if unbounded smallest first.
   */
  public Stream<Parse> parses() {
    return packed.all().map(Parse::new);
  }

  /**
   * Draws derivations without end, each independently and with its share of the total weight; none
   * if the forest is empty. Throws {@link InputException} if the total weight diverges.
   */
  public Stream<Parse> sample(long seed) {
    return packed.sample(seed).map(Parse::new);
  }

  /** Counts the derivations. */
  public Cardinality count() {
    return packed.derivations();
  }

  /**
   * Returns the logarithm of the total weight: negative infinity for none, positive if it diverges.
   */
  public double logInside() {
    return packed.logTotal();
  }

  /**
   * Returns the expected number of inner nodes with each label and span, by start, then longest
   * first. Throws {@link InputException} if the total weight diverges. Nodes with a gap are only
   * among the {@link #constituentPosteriors}.
   */
  public Map<Span, Double> posteriors() {
    Map<Span, Double> spans = new LinkedHashMap<>();
    requireFinite(
        packed.visitPlaces(
            (label, bounds, expected) -> {
              if (bounds.length == 2) spans.put(new Span(label, bounds[0], bounds[1]), expected);
            }));
    return Collections.unmodifiableMap(spans);
  }

  /** As {@link #posteriors}, for each label and set of words, with gaps or without. */
  public Map<Constituent, Double> constituentPosteriors() {
    Map<Constituent, Double> all = new LinkedHashMap<>();
    requireFinite(
        packed.visitPlaces(
            (label, bounds, expected) -> all.put(constituent(label, bounds), expected)));
    return Collections.unmodifiableMap(all);
  }

  static Constituent constituent(String label, int[] bounds) {
    return new Constituent(label, Arrays.stream(bounds).boxed().toList());
  }

  private static void requireFinite(boolean finite) {
    if (!finite) throw new InputException(Sums.DIVERGES);
  }

  /**
   * Of arc scores, returns the probability of each arc that some tree has, by dependent and then by
   * head.
   */
  public Map<Arc, Double> arcPosteriors() {
    if (!packed.source.utterance().ofArcs()) {
      throw new InputException("only the forest of arc scores has arcs");
    }
    Map<Arc, Double> posteriors =
        new TreeMap<>(
            Comparator.comparingInt(Arc::dependent)
                .thenComparingInt(Arc::head)
                .thenComparing(Arc::deprel));
    packed
        .counts()
        .forEach(
            (op, times) -> {
              Attachment arc = Attachment.of(op);
              if (arc != null) {
                posteriors.put(new Arc(arc.head(), arc.dependent(), arc.deprel()), times);
              }
            });
    return Collections.unmodifiableMap(posteriors);
  }

  /**
   * Returns how often a query is expected to match; empty if there is no derivation, or the total
   * weight diverges.
   */
  public Optional<Expectation> expect(Query query) {
    return expect(Questions.Expected.of(query));
  }

  Optional<Expectation> expect(Questions.Expected query) {
    // A query that these trees cannot take is refused even where there are none.
    packed.source.adapted(query.some());
    return Double.isFinite(logInside())
        ? Optional.of(
            new Expectation(packed.share(query.matches()), Math.min(1, packed.share(query.some()))))
        : Optional.empty();
  }

  /** Answers several questions at once, and explains an empty forest. */
  public ParseReport report(Questions questions) {
    try {
      return new ParseReport(this, questions);
    } catch (BudgetException e) {
      if (!packed.couldPrune()
          || e.culprit().isPresent()
          || e.reason() == BudgetException.Reason.CANCELLED) {
        throw e;
      }
      throw new BudgetException(e.reason(), e.getMessage() + "; " + Remedy.PRUNING);
    }
  }

  /** Sums the derivations in a semiring. */
  public <T> T evaluate(Semiring<T> semiring) {
    return packed.evaluate(semiring);
  }

  /**
   * For each labelled span, sums the derivations once for each such node in them: inside times
   * outside.
   */
  public <T> Map<Span, T> evaluateSpans(Semiring<T> semiring) {
    Map<Span, T> spans = new LinkedHashMap<>();
    packed
        .evaluateConstituents(semiring)
        .forEach(
            (node, sum) -> {
              int[] bounds = node.bounds().values();
              if (bounds.length == 2) spans.put(new Span(node.label(), bounds[0], bounds[1]), sum);
            });
    return Collections.unmodifiableMap(spans);
  }

  /**
   * Returns the trimmed forest as a grammar with the same derivations, trees and weights. For arc
   * scores, each node has its word as a leaf among its children.
   */
  public Grammar toGrammar() {
    return new Grammar(packed.toGrammar());
  }

  /**
   * Says why the forest is empty: the constraints that each leave no parse, or else a minimal set
   * that leaves none together. The list is empty if there is a parse, or none even without them.
   */
  public List<Constraint> blame() {
    return Arrays.stream(packed.blame()).mapToObj(constraints::get).distinct().toList();
  }

  /**
   * Says why there is no parse even without constraints, in words that may change between releases:
   * the first word at which no sentence can go on and what could stand there, symbols without
   * rules, start symbols that would give a parse. It does not repeat {@link #unknownWords}, and
   * parses the input again. The list is empty if there is such a parse.
   */
  public List<String> diagnosis() {
    return packed.diagnosis();
  }

  /** Returns the input and the constraints. It parses nothing. */
  @Override
  public String toString() {
    List<String> words = packed.source.utterance().words();
    return "the forest of "
        + (words.isEmpty()
            ? "a lattice or the empty sentence"
            : Names.quoted(String.join(" ", words)))
        + (constraints.isEmpty() ? "" : " under " + constraints);
  }

  static List<Condition> conditions(List<Constraint> constraints) {
    return constraints.stream().map(constraint -> constraint.condition).toList();
  }
}
