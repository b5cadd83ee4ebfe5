package sylva.logic.dialect.grew;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.constant;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Comparison.Datum;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Regexes;

/**
 * Where a word has the value of one of Grew's features.
 *
 * @param origins the places to look; at most one applies to a word
 * @param ofAnchor the anchor's value, if it has one
 */
record Feature(List<Origin> origins, @Nullable String ofAnchor) {
  /** The features that UD defines for FEATS. In MISC, Grew renames them. */
  private static final Set<String> UNIVERSAL =
      Set.of(
          "PronType NumType Poss Reflex Foreign Abbr Typo Gender Animacy NounClass Number Case Definite Deixis DeixisRef Degree VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite Clusivity"
              .split(" ", -1));

  /** Attributes of ours that are no features of Grew's. */
  private static final Set<String> FOREIGN =
      Set.of(Keys.ID, Keys.DEPREL, Keys.DEPS, "feats", "misc");

  private static final String ANCHOR = "__0__";
  private static final String IN_MISC = "__MISC__";

  /** One place for a value. */
  private sealed interface Origin {
    /** The node formula that this is the place, and has a value. */
    Formula applies();

    Origin when(Formula condition);
  }

  /** An attribute. If {@code expected}, a treebank that lacks a wanted value gets a warning. */
  private record Stored(Formula applies, String key, boolean expected) implements Origin {
    @Override
    public Origin when(Formula condition) {
      return new Stored(and(condition, applies), key, false);
    }
  }

  /**
   * A part of a relation such as {@code comp:obj@lvc}.
   *
   * @param before a regex for all that precedes it
   * @param ends the characters that end it
   */
  private record Part(Formula applies, String before, String ends) implements Origin {
    static Feature of(String before, String ends) {
      return Feature.of(
          new Part(
              Keys.holds(LabelTest.regex(Keys.DEPREL, before, false).bundled()), before, ends));
    }

    @Override
    public Origin when(Formula condition) {
      return new Part(and(condition, applies), before, ends);
    }

    /** The look-behind keeps a regex from running past the part's end. */
    Formula passes(Wanted wanted) {
      boolean plain =
          wanted.regex() == null
              && wanted.values().stream().noneMatch(value -> value.matches(".*[" + ends + "].*"));
      String inner =
          "(?:"
              + Regexes.unanchored(wanted.asRegex())
              + ")"
              + (plain ? "" : "(?<![" + ends + "].{0,99})");
      return Keys.holds(
          LabelTest.regex(
              Keys.DEPREL, before + inner + "(?:[" + ends + "]|$)", wanted.ignoresCase()));
    }
  }

  private record Fixed(Formula applies, String value) implements Origin {
    @Override
    public Origin when(Formula condition) {
      return new Fixed(and(condition, applies), value);
    }
  }

  private static Feature of(Origin... origins) {
    return new Feature(List.of(origins), null);
  }

  static Feature stored(String key, boolean expected) {
    return of(new Stored(Keys.has(key), key, expected));
  }

  static Feature ofNode(String name) {
    String key = keyOf(name);
    return switch (name) {
      case "form" -> new Feature(stored(Keys.FORM, true).origins, ANCHOR);
      case "lemma", "upos", "xpos" ->
          of(
              new Stored(
                  and(
                      Keys.has(Dependencies.keyOf(name)),
                      not(Keys.is(Dependencies.keyOf(name), Keys.NONE))),
                  Dependencies.keyOf(name),
                  true));
      case "textform" ->
          of(new Stored(Keys.is(Keys.TOKEN_PART, "1"), Keys.TOKEN, false))
              .orElse(of(new Fixed(Keys.has(Keys.TOKEN), Keys.NONE)))
              .orElse(stored(Keys.FORM, false));
      case "wordform" -> stored(Keys.MISC + name, false).orElse(stored(Keys.FORM, false));
      case "__RAW_MISC__" ->
          of(
              new Stored(
                  Keys.holds(
                      LabelTest.regex("misc", "^(?!_$)(.*\\|)?[^=|]*(\\||$)", false).bundled()),
                  "misc",
                  false));
      default ->
          name.startsWith(IN_MISC)
              ? stored(Keys.MISC + keyOf(name.substring(IN_MISC.length())), true)
              : FOREIGN.contains(name)
                  ? stored(Keys.MISC + name, true)
                  : UNIVERSAL.contains(name)
                      ? stored(key, true)
                      : stored(key, false).orElse(stored(Keys.MISC + key, false));
    };
  }

  /**
   * Returns the name in FEATS or MISC of a feature that may be in either, so that no test of it
   * warns; otherwise null.
   */
  static @Nullable String inEitherColumn(String name) {
    return ofNode(name).origins.size() == 2 && !name.equals("wordform") ? keyOf(name) : null;
  }

  /** Grew writes {@code Number[psor]} as {@code Number__psor}. */
  private static String keyOf(String name) {
    return name.replaceFirst("^([^_]+)__(.+)$", "$1[$2]");
  }

  /**
   * A feature of the edge into a word. A whole label is {@code 1:2$subsem@deep/type}, in that
   * order, and any part but the first may be missing.
   */
  static Feature ofEdge(String name) {
    return switch (name) {
      case "label" -> stored(Keys.DEPREL, true);
      case "1" -> Part.of("^", ":$@/");
      case "2" -> Part.of("^[^:$@/]*:", "$@/");
      case "subsem" -> Part.of("^[^$@/]*\\$", "@/");
      case "deep" -> Part.of("^[^@/]*@", "/");
      case "type" -> Part.of("^[^/]*/", "\\t");
      default -> of();
    };
  }

  /** Returns the feature that is this one, or where this is undefined the other. */
  Feature orElse(Feature other) {
    Formula undefined = not(defined());
    return new Feature(
        Stream.concat(
                origins.stream(), other.origins.stream().map(origin -> origin.when(undefined)))
            .toList(),
        ofAnchor != null ? ofAnchor : other.ofAnchor);
  }

  /** Returns the node formula that a word has the feature. */
  Formula defined() {
    return or(origins.stream().map(Origin::applies).toList());
  }

  Formula definedAt(Point point) {
    return point.has(defined(), ofAnchor != null);
  }

  /** Returns the node formula that a word has the feature, with a wanted value or with another. */
  Formula test(Wanted wanted, boolean among) {
    return or(origins.stream().map(origin -> test(origin, wanted, among)).toList());
  }

  Formula testAt(Point point, Wanted wanted, boolean among) {
    return point.has(test(wanted, among), ofAnchor != null && wanted.accepts(ofAnchor) == among);
  }

  private static Formula test(Origin origin, Wanted wanted, boolean among) {
    Formula passes;
    if (origin instanceof Stored stored) {
      passes =
          or(
              wanted.tests(stored.key()).stream()
                  .map(
                      test ->
                          Keys.holds(
                              stored.expected() && !test.text().equals(ANCHOR)
                                  ? test
                                  : test.bundled()))
                  .toList());
      // A wanted value, unless it is _, already shows that the word has the attribute.
      if (among && stored.expected() && !wanted.accepts(Keys.NONE)) return passes;
    } else if (origin instanceof Part part) {
      passes = part.passes(wanted);
    } else {
      passes = constant(wanted.accepts(((Fixed) origin).value()));
    }
    return and(origin.applies(), among ? passes : not(passes));
  }

  /** Both points have their features, with equal or with different values. */
  Formula compare(Point point, boolean equal, Feature other, Point otherPoint) {
    if (point.isAnchor()) {
      return ofAnchor == null
          ? Formula.FALSE
          : other.testAt(otherPoint, Wanted.oneOf(List.of(ofAnchor)), equal);
    }
    if (otherPoint.isAnchor()) return other.compare(otherPoint, equal, this, point);
    List<Formula> cases = new ArrayList<>();
    for (Origin left : origins) {
      for (Origin right : other.origins) {
        cases.add(
            and(
                at(point.word(), left.applies()),
                at(otherPoint.word(), right.applies()),
                compare(left, point.word(), equal, right, otherPoint.word())));
      }
    }
    return or(cases);
  }

  private static Formula compare(Origin left, String x, boolean equal, Origin right, String y) {
    if (left instanceof Fixed fixed) {
      return at(y, test(right.when(Formula.TRUE), Wanted.oneOf(List.of(fixed.value())), equal));
    }
    if (right instanceof Fixed) return compare(right, y, equal, left, x);
    return Formula.same(x, Comparison.of(datum(left), equal, datum(right)), y);
  }

  private static Datum datum(Origin origin) {
    return origin instanceof Part part
        ? new Datum(
            Keys.DEPREL, Comparison.Part.WHOLE, part.before() + "([^" + part.ends() + "]*)", 1)
        : Datum.whole(((Stored) origin).key());
  }
}
