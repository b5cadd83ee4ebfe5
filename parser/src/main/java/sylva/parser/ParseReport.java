package sylva.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.text.Numbers;
import sylva.parser.semiring.Cardinality;

/**
 * The answers to some {@link Questions} for one input, worked out at once so that its forest can be
 * dropped. Immutable.
 */
public final class ParseReport {
  private static final double LEAST_SHOWN = 0.0005;

  private final List<Parse> parses;
  private final boolean unbounded;
  private final boolean pruned;
  private final @Nullable Cardinality count;
  private final @Nullable Double logInside;
  private final boolean askedPosteriors;
  private final @Nullable Map<Span, Double> posteriors;
  private final List<String> unknownWords;
  private final @Nullable NoParse noParse;
  private final @Nullable BudgetException failure;

  ParseReport(Forest forest, Questions asked) {
    parses = forest.best(asked.best);
    unbounded = asked.best > 0 && parses.isEmpty() && forest.isUnbounded();
    count = asked.count ? forest.count() : null;
    logInside = asked.inside ? forest.logInside() : null;
    askedPosteriors = asked.posteriors;
    posteriors = asked.posteriors ? forest.posteriorsIfFinite() : null;
    unknownWords = forest.unknownWords();
    noParse = parses.isEmpty() && forest.isEmpty() ? NoParse.of(forest) : null;
    pruned = forest.isPruned();
    failure = null;
  }

  ParseReport(BudgetException failure) {
    parses = List.of();
    unbounded = false;
    pruned = false;
    count = null;
    logInside = null;
    askedPosteriors = false;
    posteriors = null;
    unknownWords = List.of();
    noParse = null;
    this.failure = failure;
  }

  /** Returns the best parses that were asked for. */
  public List<Parse> parses() {
    return parses;
  }

  /** Tells whether the input is known to have no parse. */
  public boolean isEmpty() {
    return noParse != null;
  }

  /**
   * Tells whether a beam cut the forest, so that the parses may not be the best, and the sums are
   * too low.
   */
  public boolean isPruned() {
    return pruned;
  }

  /** Returns the number of derivations, if it was asked for. */
  public Optional<Cardinality> count() {
    return Optional.ofNullable(count);
  }

  /** Returns the logarithm of the total weight, if it was asked for. */
  public OptionalDouble logInside() {
    return logInside == null ? OptionalDouble.empty() : OptionalDouble.of(logInside);
  }

  /**
   * Returns the expected count of each span, if those were asked for and the total weight is
   * finite.
   */
  public Optional<Map<Span, Double>> posteriors() {
    return Optional.ofNullable(posteriors);
  }

  /** Returns why one input of several has no answers: it passed the budget of states or memory. */
  public Optional<BudgetException> failure() {
    return Optional.ofNullable(failure);
  }

  /**
   * Returns, for people, why an answer is missing: a cycle, unknown words, constraints, or the
   * grammar.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (unbounded) warnings.add("no parse is the best, since a cycle weighs more than 1");
    if (askedPosteriors && posteriors == null) warnings.add(Forest.DIVERGES);
    if (!unknownWords.isEmpty()) {
      warnings.add(
          "the grammar lacks "
              + unknownWords.stream().map(Names::quoted).collect(Collectors.joining(", "))
              + (unknownWords.stream().allMatch(word -> word.matches(".+/[^/]+"))
                  ? "; --tagged reads word/TAG"
                  : "; --unknown names a terminal to stand in"));
    }
    if (noParse != null) warnings.addAll(noParse.reasons());
    return warnings;
  }

  /** Returns the count, the total weight and the posteriors from 0.0005 up, as lines for people. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    if (pruned) {
      lines.add(
          "pruned: a better parse may exist"
              + (count != null || logInside != null || askedPosteriors
                  ? ", and the sums leave some out"
                  : ""));
    }
    if (count != null) lines.add("count: " + count);
    if (logInside != null) {
      lines.add(
          "log inside weight: "
              + (Double.isFinite(logInside)
                  ? Numbers.digits(logInside)
                  : logInside > 0 ? "infinite" : "none"));
    }
    posteriors()
        .orElse(Map.of())
        .forEach(
            (span, expected) -> {
              if (expected >= LEAST_SHOWN) {
                lines.add(String.format(Locale.ROOT, "%.3f %s", expected, span));
              }
            });
    return lines;
  }

  /** Returns each parse under its rank and weight. */
  public List<Figure> toFigures() {
    return figures(Parse::tree);
  }

  /**
   * As {@link #toFigures}, with the {@link Parse#derivationTree derivation trees}. Throws unless
   * the grammar has them.
   */
  public List<Figure> toDerivationFigures() {
    return figures(
        parse ->
            parse
                .derivationTree()
                .orElseThrow(
                    () ->
                        new InputException(
                            "only a grammar of elementary trees, in the format sylva-tag, gives derivation trees")));
  }

  private List<Figure> figures(Function<Parse, Tree> shown) {
    return IntStream.range(0, parses.size())
        .mapToObj(
            i ->
                Figure.of(shown.apply(parses.get(i)))
                    .withCaption(
                        String.format(
                            Locale.ROOT,
                            "parse %d, log weight %.4f",
                            i + 1,
                            parses.get(i).logWeight())))
        .toList();
  }

  /** Returns the field {@code parses}, and each other one that applies. */
  public Json toJson() {
    Json json = Json.of("parses", parses.stream().map(ParseReport::toJson).toList());
    if (pruned) json = json.with("pruned", true);
    if (unbounded) json = json.with("unbounded", true);
    if (count != null) json = json.with("count", count.toString());
    if (logInside != null) json = json.with("logInside", Json.log(logInside));
    if (askedPosteriors) {
      json = json.with("posteriors", posteriors().map(ParseReport::toJson).orElse(null));
    }
    if (!unknownWords.isEmpty()) json = json.with("unknownWords", unknownWords);
    if (noParse != null && !noParse.blame().isEmpty()) json = json.with("blame", noParse.blame());
    return failure == null ? json : json.with("error", failure.describe());
  }

  private static Json toJson(Parse parse) {
    Json json = Json.of("tree", parse.tree().toBrackets(), "logWeight", parse.logWeight());
    return parse
        .derivationTree()
        .map(tree -> json.with("derivation", tree.toString()))
        .orElse(json);
  }

  private static List<Json> toJson(Map<Span, Double> posteriors) {
    return posteriors.entrySet().stream()
        .map(
            entry ->
                Json.of(
                    "label",
                    entry.getKey().label(),
                    "start",
                    entry.getKey().start(),
                    "end",
                    entry.getKey().end(),
                    "expected",
                    entry.getValue()))
        .toList();
  }
}
