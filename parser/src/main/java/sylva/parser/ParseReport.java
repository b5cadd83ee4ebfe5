package sylva.parser;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import sylva.logic.core.SylvaException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.text.Numbers;
import sylva.parser.chart.arc.Attachments;
import sylva.parser.scores.Tokens;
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
  private final @Nullable Map<Arc, Double> arcPosteriors;
  private final Map<Expected, Optional<Expectation>> expectations = new LinkedHashMap<>();
  private final @Nullable Tokens tokens;
  private final List<String> unknownWords;
  private final List<String> advice;
  private final @Nullable NoParse noParse;
  private final @Nullable SylvaException failure;

  ParseReport(Forest forest, Questions asked) {
    parses = forest.best(asked.best);
    unbounded = asked.best > 0 && parses.isEmpty() && forest.isUnbounded();
    count = asked.count ? forest.count() : null;
    tokens = forest.charts.tokens();
    askedPosteriors = asked.posteriors && !isOfArcs();
    // The posteriors come first, since they find the total weight on their way.
    posteriors = askedPosteriors ? forest.posteriorsIfFinite() : null;
    arcPosteriors = asked.posteriors && isOfArcs() ? forest.arcPosteriors() : null;
    logInside = asked.inside ? forest.logInside() : null;
    asked.expected.forEach(query -> expectations.put(query, forest.expect(query)));
    unknownWords = forest.unknownWords();
    advice = forest.charts.warnings();
    noParse = parses.isEmpty() && forest.isEmpty() ? NoParse.of(forest) : null;
    pruned = forest.isPruned();
    failure = null;
  }

  ParseReport(SylvaException failure, @Nullable Tokens tokens) {
    this.tokens = tokens;
    arcPosteriors = null;
    parses = List.of();
    unbounded = false;
    pruned = false;
    count = null;
    logInside = null;
    askedPosteriors = false;
    posteriors = null;
    unknownWords = List.of();
    advice = List.of();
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

  /**
   * Returns why one input of several has no answers: a {@link BudgetException} if it passed the
   * budget of states or memory, or an {@link InputException} for a malformed line of scores.
   */
  public Optional<SylvaException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Tells whether the input is arc scores, so that {@link #toConllu} applies. */
  public boolean isOfArcs() {
    return tokens != null && tokens.dependency();
  }

  /** Returns the probability of each arc, if the posteriors of arc scores were asked for. */
  public Optional<Map<Arc, Double>> arcPosteriors() {
    return Optional.ofNullable(arcPosteriors);
  }

  /**
   * Returns the expectations in the order in which they were asked for; none if the parses have no
   * probabilities.
   */
  public List<Expectation> expectations() {
    return expectations.values().stream().flatMap(Optional::stream).toList();
  }

  /**
   * Returns the parses of arc scores as CoNLL-U, with weights and the summary as comments; without
   * a parse, the words without heads.
   */
  public String toConllu() {
    if (tokens == null || !tokens.dependency()) {
      throw new InputException("only the parses of arc scores can be written as CoNLL-U");
    }
    if (parses.isEmpty()) {
      return new Attachments(tokens, List.of(), List.of()).toConllu(1, summary());
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parses.size(); i++) {
      List<String> comments =
          new ArrayList<>(parses.size() > 1 ? List.of("rank = " + (i + 1)) : List.of());
      comments.add("log_weight = " + Numbers.digits(parses.get(i).logWeight()));
      if (i == 0) comments.addAll(summary());
      text.append(parses.get(i).toConllu(i + 1, comments));
    }
    return text.toString();
  }

  /**
   * Returns, for people, why an answer is missing: a cycle, unknown words, constraints, or the
   * grammar.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (unbounded) warnings.add("no parse is the best, since a cycle weighs more than 1");
    if ((askedPosteriors && posteriors == null)
        || (noParse == null && expectations.containsValue(Optional.empty()))) {
      warnings.add(Forest.DIVERGES);
    }
    if (!unknownWords.isEmpty()) {
      warnings.add(
          "the grammar lacks "
              + unknownWords.stream().map(Names::quoted).collect(Collectors.joining(", "))
              + (!advice.isEmpty()
                  ? ""
                  : unknownWords.stream().allMatch(word -> word.matches(".+/[^/]+"))
                      ? "; --tagged reads word/TAG"
                      : "; --unknown names a terminal to stand in"));
    }
    warnings.addAll(advice);
    if (noParse != null) warnings.addAll(noParse.reasons());
    return warnings;
  }

  /**
   * Returns the count, the total weight, the expectations and the posteriors from 0.0005 up, as
   * lines for people.
   */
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
    expectations.forEach(
        (query, answer) ->
            answer.ifPresent(
                found ->
                    lines.add(
                        "expected "
                            + Numbers.digits(found.expected())
                            + ", probability "
                            + Numbers.digits(found.probability())
                            + ": "
                            + query.query().toString().replace('\n', ' '))));
    (arcPosteriors != null ? arcPosteriors : posteriors().orElse(Map.of()))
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
    Json json = Json.of("parses", parses.stream().map(Parse::toJson).toList());
    if (tokens != null && tokens.id() != null) json = json.with("id", tokens.id());
    if (pruned) json = json.with("pruned", true);
    if (unbounded) json = json.with("unbounded", true);
    if (count != null) json = json.with("count", count.toString());
    if (logInside != null) json = json.with("logInside", Numbers.logForJson(logInside));
    if (askedPosteriors) {
      json = json.with("posteriors", posteriors().map(ParseReport::toJson).orElse(null));
    }
    if (arcPosteriors != null) {
      json =
          json.with(
              "posteriors", arcPosteriors.entrySet().stream().map(ParseReport::toJson).toList());
    }
    if (!expectations.isEmpty()) {
      json =
          json.with(
              "expectations",
              expectations.entrySet().stream()
                  .map(each -> toJson(each.getKey(), each.getValue()))
                  .toList());
    }
    if (!unknownWords.isEmpty()) json = json.with("unknownWords", unknownWords);
    if (noParse != null && !noParse.blame().isEmpty()) json = json.with("blame", noParse.blame());
    return failure == null ? json : json.with("error", failure.describe());
  }

  private static Json toJson(Expected query, Optional<Expectation> answer) {
    return Json.of(
        "query",
        query.query().toString(),
        "expected",
        answer.map(Expectation::expected).orElse(null),
        "probability",
        answer.map(Expectation::probability).orElse(null));
  }

  private static Json toJson(Map.Entry<Arc, Double> posterior) {
    Arc arc = posterior.getKey();
    return Json.of(
        "head",
        arc.head(),
        "dependent",
        arc.dependent(),
        "deprel",
        arc.deprel(),
        "expected",
        posterior.getValue());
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
