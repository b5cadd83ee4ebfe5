package sylva.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.render.Figure;
import sylva.logic.render.Json;
import sylva.logic.text.Numbers;
import sylva.parser.forest.Utterance;
import sylva.parser.semiring.Cardinality;
import sylva.parser.weights.Sums;

/**
 * The answers to some {@link Questions} for one input, worked out at once so that its forest can be
 * dropped. Immutable.
 */
public final class ParseReport {
  private static final double LEAST_SHOWN = 0.0005;

  private static final Utterance NO_INPUT =
      new Utterance(null, List.of(), List.of(), false, List.of(), List.of());

  /** Why a forest is empty: the constraints at fault, by name, and sentences for people. */
  private record NoParse(List<String> blame, List<String> reasons) {
    /** A budget that runs out here costs the explanation, not the answer. */
    static NoParse of(Forest forest) {
      try {
        List<String> blame = forest.blame().stream().map(Constraint::toString).toList();
        if (!blame.isEmpty()) {
          return new NoParse(
              blame,
              List.of(
                  "no parse under the constraints, though there is one without them; to blame: "
                      + String.join(", and ", blame)));
        }
        List<String> reasons = new ArrayList<>(forest.diagnosis());
        if (!reasons.isEmpty()) {
          reasons.set(0, "no parse: " + reasons.get(0));
        } else if (forest.unknownWords().isEmpty()) {
          reasons.add("no parse: the grammar does not derive this input");
        }
        return new NoParse(List.of(), reasons);
      } catch (BudgetException e) {
        return new NoParse(List.of(), List.of("no parse; finding out why " + e.getMessage()));
      }
    }
  }

  private final List<Parse> parses;
  private final boolean sampled;
  private final boolean unbounded;
  private final boolean pruned;
  private final @Nullable Cardinality count;
  private final @Nullable Double logInside;
  private final boolean askedPosteriors;
  private final @Nullable Map<Span, Double> posteriors;
  private final Map<Constituent, Double> gappedPosteriors = new LinkedHashMap<>();
  private final @Nullable Map<Arc, Double> arcPosteriors;
  private final Map<Questions.Expected, Optional<Expectation>> expectations = new LinkedHashMap<>();
  private final Utterance input;
  private final @Nullable NoParse noParse;
  private final @Nullable SylvaException failure;

  ParseReport(Forest forest, Questions asked) {
    sampled = asked.seed != null;
    parses =
        asked.seed != null
            ? forest.sample(asked.seed).limit(asked.parses).toList()
            : forest.best(asked.parses);
    unbounded = asked.parses > 0 && parses.isEmpty() && forest.isUnbounded();
    count = asked.count ? forest.count() : null;
    input = forest.packed.source.utterance();
    askedPosteriors = asked.posteriors && !isOfArcs();
    // The posteriors come first, since they find the total weight on their way.
    posteriors = askedPosteriors ? posteriors(forest) : null;
    arcPosteriors = asked.posteriors && isOfArcs() ? forest.arcPosteriors() : null;
    logInside = asked.inside ? forest.logInside() : null;
    asked.expected.forEach(query -> expectations.put(query, forest.expect(query)));

    noParse = parses.isEmpty() && forest.isEmpty() ? NoParse.of(forest) : null;
    pruned = forest.isPruned();
    failure = null;
  }

  /** Returns those of spans, or null if the total weight diverges, and keeps those with gaps. */
  private @Nullable Map<Span, Double> posteriors(Forest forest) {
    Map<Span, Double> spans = new LinkedHashMap<>();
    boolean finite =
        forest.packed.visitPlaces(
            (label, bounds, expected) -> {
              if (bounds.length == 2) {
                spans.put(new Span(label, bounds[0], bounds[1]), expected);
              } else {
                gappedPosteriors.put(Forest.constituent(label, bounds), expected);
              }
            });
    return finite ? Collections.unmodifiableMap(spans) : null;
  }

  ParseReport(SylvaException failure) {
    this(failure, NO_INPUT);
  }

  ParseReport(SylvaException failure, Utterance input) {
    this.input = input;
    sampled = false;
    arcPosteriors = null;
    parses = List.of();
    unbounded = false;
    pruned = false;
    count = null;
    logInside = null;
    askedPosteriors = false;
    posteriors = null;

    noParse = null;
    this.failure = failure;
  }

  /** Returns the parses that were asked for: the best, or a sample. */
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

  /** Returns the expected count of each constituent with a gap, if posteriors were asked for. */
  public Map<Constituent, Double> gappedPosteriors() {
    return Collections.unmodifiableMap(gappedPosteriors);
  }

  /**
   * Returns why one input of several has no answers: a {@link BudgetException} if it passed the
   * budget of states or memory, or an {@link InputException} for a malformed line of scores.
   */
  public Optional<SylvaException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Tells whether the input is arc scores, whose parses are best shown by {@link #toConllu}. */
  public boolean isOfArcs() {
    return input.ofArcs();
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
   * Returns what {@link Parse#toConllu} gives, with weights and the summary as comments; without a
   * parse, the words without heads.
   */
  public String toConllu() {
    if (parses.isEmpty()) {
      return input.words().isEmpty() ? "" : input.unattached().toConllu("", summary());
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parses.size(); i++) {
      String kind = sampled ? "sample" : "rank";
      List<String> comments =
          new ArrayList<>(parses.size() > 1 ? List.of(kind + " = " + (i + 1)) : List.of());
      comments.add("log_weight = " + Numbers.digits(parses.get(i).logWeight()));
      if (i == 0) comments.addAll(summary());
      text.append(parses.get(i).toConllu(i == 0 ? "" : "-" + kind + (i + 1), comments));
    }
    return text.toString();
  }

  /**
   * Returns, for people, why an answer is missing: a cycle, unknown words, constraints, or the
   * grammar.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> unknownWords = input.unknownWords();
    List<String> advice = input.advice();
    if (unbounded) warnings.add("no parse is the best, since a cycle weighs more than 1");
    if ((askedPosteriors && posteriors == null)
        || (noParse == null && expectations.containsValue(Optional.empty()))) {
      warnings.add(Sums.DIVERGES);
    }
    if (!unknownWords.isEmpty()) {
      warnings.add(
          "the grammar lacks "
              + unknownWords.stream().map(Names::quoted).collect(Collectors.joining(", "))
              + (!advice.isEmpty()
                  ? ""
                  : unknownWords.stream().allMatch(word -> word.matches(".+/[^/]+"))
                      ? "; " + Remedy.TAGGED_INPUT
                      : "; " + Remedy.STAND_IN));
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
    Stream.of(arcPosteriors().orElse(Map.of()), posteriors().orElse(Map.of()), gappedPosteriors)
        .<Map.Entry<?, Double>>flatMap(all -> all.entrySet().stream())
        .filter(each -> each.getValue() >= LEAST_SHOWN)
        .forEach(
            each ->
                lines.add(String.format(Locale.ROOT, "%.3f %s", each.getValue(), each.getKey())));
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
                            "%s %d, log weight %.4f",
                            sampled ? "sample" : "parse",
                            i + 1,
                            parses.get(i).logWeight())))
        .toList();
  }

  /** Returns the field {@code parses}, and each other one that applies. */
  public Json toJson() {
    Json json = Json.of("parses", parses.stream().map(Parse::toJson).toList());
    if (input.id() != null) json = json.with("id", input.id());
    if (pruned) json = json.with("pruned", true);
    if (unbounded) json = json.with("unbounded", true);
    if (count != null) json = json.with("count", count.toString());
    if (logInside != null) json = json.with("logInside", Numbers.logForJson(logInside));
    if (askedPosteriors) {
      json = json.with("posteriors", posteriors().map(this::toJson).orElse(null));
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
    if (!input.unknownWords().isEmpty()) json = json.with("unknownWords", input.unknownWords());
    if (noParse != null && !noParse.blame().isEmpty()) json = json.with("blame", noParse.blame());
    return failure == null ? json : json.with("error", failure.describe());
  }

  /** Returns the failure; or else the summary, the parses and the warnings, a line each. */
  @Override
  public String toString() {
    return failure != null
        ? failure.describe()
        : Stream.of(summary(), parses, warnings())
            .flatMap(List::stream)
            .map(Object::toString)
            .collect(Collectors.joining("\n"));
  }

  private static Json toJson(Questions.Expected query, Optional<Expectation> answer) {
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

  private List<Json> toJson(Map<Span, Double> spans) {
    List<Json> all = new ArrayList<>();
    spans.forEach(
        (span, expected) -> all.add(toJson(span.label(), span.start(), span.end(), expected)));
    gappedPosteriors.forEach(
        (node, expected) -> {
          List<Integer> bounds = node.bounds();
          Json json =
              toJson(node.label(), bounds.get(0), bounds.get(bounds.size() - 1), expected)
                  .with("bounds", bounds);
          all.add(input.words().isEmpty() ? json : json.with("words", node.words()));
        });
    return all;
  }

  private static Json toJson(String label, int start, int end, double expected) {
    return Json.of("label", label, "start", start, "end", end, "expected", expected);
  }
}
