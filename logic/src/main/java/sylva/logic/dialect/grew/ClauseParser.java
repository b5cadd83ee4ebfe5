package sylva.logic.dialect.grew;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.dialect.grew.Item.Clause;
import sylva.logic.dialect.grew.Naming.Name;
import sylva.logic.formula.Connectives;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.PathFormula;
import sylva.logic.text.Cursor;

/** Parses the clauses of one item of a request. */
final class ClauseParser {
  private static final Pattern NAME = Pattern.compile(TestParser.NAME.pattern() + "\\$?");
  private static final Pattern OTHER_FEATURE =
      Pattern.compile("(?!\\d+\\.\\d)" + NAME.pattern() + "(?=\\s*\\.)");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}(?![\\d.])");
  private static final Pattern SHAPE =
      Pattern.compile("is_(not_)?(projective|tree|forest|cyclic)\\b");
  private static final int MAX_NUMBER = 1000;

  private final Cursor in;
  private final TestParser tests;
  private final Item item;

  ClauseParser(Cursor in, TestParser tests, Item item) {
    this.in = in;
    this.tests = tests;
    this.item = item;
  }

  /** Parses clauses up to a closing brace or the end. Those of {@code global} have no prefix. */
  void clauses(boolean global) {
    while (!in.sees("}") && !in.atEnd()) {
      item.clauses.add(global ? ofSentence() : clause());
      if (!in.accept(";") && !in.sees("}") && !in.atEnd()) throw in.expected("; between clauses");
    }
  }

  private Name name() {
    int offset = in.offset();
    return new Name(in.expect(NAME, "a name"), offset);
  }

  private Clause clause() {
    if (in.accept("*")) return edge(null, null);
    boolean absent = in.accept("!");
    Name name = name();
    if (absent || in.sees(".")) {
      in.expect(".");
      Clause clause =
          name.text().equals("global") || name.text().equals("meta") ? ofSentence() : feature(name);
      return absent ? naming -> not(clause.under(naming)) : clause;
    }
    if (in.sees("[")) {
      item.nodes.add(name.text());
      Function<Point, Formula> test = tests.node();
      return naming -> test.apply(naming.node(name));
    }
    if (in.accept("(")) return measure(name);
    if (in.accept(":")) return edge(name, name());
    if (in.accept("->>")) return dominance(name, name());
    return in.sees("-") ? edge(null, name) : order(name);
  }

  /** A null end is {@code *}. */
  private Clause edge(@Nullable Name edge, @Nullable Name head) {
    boolean labelled = in.accept("-[");
    Formula label = labelled ? tests.edge() : Formula.TRUE;
    in.expect(labelled ? "]->" : "->");
    if (!labelled) tests.mayBeEnhanced();
    Formula fromAnchor = and(label, Dependencies.TOP, not(Keys.is(Keys.DEPREL, Keys.NONE)));
    if (head != null && edge == null && in.accept("*")) {
      return naming ->
          naming.node(head).isAnchor()
              ? Connectives.exists(List.of("top"), at("top", fromAnchor))
              : at(naming.node(head).word(), Connectives.diamond(PathFormula.DOWN, label));
    }
    Name dependent = name();
    if (head == null) {
      return naming ->
          naming.node(dependent).has(or(and(label, not(Dependencies.TOP)), fromAnchor), false);
    }
    Item.Edge ends = new Item.Edge(head.text(), dependent.text());
    item.nodes.addAll(List.of(head.text(), dependent.text()));
    item.above.add(ends);
    if (edge != null && item.edges.put(edge.text(), ends) != null) {
      throw in.error(edge.offset(), "two edges are named " + edge.text());
    }
    return naming -> {
      Point from = naming.node(head);
      Point to = naming.node(dependent);
      return from.isAnchor() || to.isAnchor()
          ? to.has(fromAnchor, false)
          : and(Formula.reaches(from.word(), PathFormula.DOWN, to.word()), at(to.word(), label));
    };
  }

  private Clause dominance(Name upper, Name lower) {
    boolean strict =
        !upper.text().equals(lower.text())
            && !upper.text().endsWith("$")
            && !lower.text().endsWith("$");
    if (strict) item.above.add(new Item.Edge(upper.text(), lower.text()));
    tests.mayBeEnhanced();
    return naming -> {
      Point from = naming.node(upper);
      Point to = naming.node(lower);
      return from.isAnchor() || to.isAnchor()
          ? Connectives.constant(from.isAnchor())
          : Formula.reaches(
              from.word(), strict ? PathFormula.DOWN.plus() : PathFormula.DOWN.star(), to.word());
    };
  }

  private Clause order(Name first) {
    String sign = in.acceptAny(List.of("<<", ">>", "<>", "><", "<", ">"));
    if (sign == null) throw in.expected("[, ->, . or a sign of order such as <<");
    Name second = name();
    Name left = sign.startsWith(">") ? second : first;
    Name right = sign.startsWith(">") ? first : second;
    return naming ->
        switch (sign) {
          case "<", ">" -> Order.delta(naming.node(left), naming.node(right), new Range(1, 1));
          case "<>" -> Order.apart(naming.arc(left), naming.arc(right));
          case "><" -> Order.cross(naming.arc(left), naming.arc(right));
          default ->
              !naming.isEdge(right)
                  ? Order.before(naming.node(left), naming.node(right))
                  : naming.isEdge(left)
                      ? Order.within(naming.arc(left), naming.arc(right))
                      : Order.between(naming.node(left), naming.arc(right));
        };
  }

  /** Parses what follows {@code X.} or {@code e.}. */
  private Clause feature(Name name) {
    int offset = in.offset();
    List<String> keys = new ArrayList<>(List.of(tests.key()));
    if (in.accept("/")) keys.add(tests.key());
    if (keys.get(0).equals("__id__")) return position(name);
    int afterKeys = in.offset();
    String sign = in.acceptAny(Range.SIGNS);
    Function<Naming, Feature> feature =
        naming ->
            keys.stream()
                .map(key -> naming.isEdge(name) ? tests.edgeFeature(key) : tests.nodeFeature(key))
                .reduce(Feature::orElse)
                .orElseThrow();
    if (sign == null || (sign.equals("=") && in.accept("*"))) {
      return naming -> feature.apply(naming).definedAt(naming.bearer(name));
    }
    if (keys.equals(List.of("length")) || keys.equals(List.of("delta"))) {
      in.moveTo(afterKeys);
      List<Range> ranges = ranges();
      return naming ->
          distance(keys.get(0), naming.arc(name).head(), naming.arc(name).dependent(), ranges);
    }
    if (!sign.equals("=") && !sign.equals("<>")) {
      throw in.error(
          offset,
          "comparing features as numbers is not supported; list the values, or use a regex");
    }
    int value = in.offset();
    String bearer = in.accept(OTHER_FEATURE);
    if (bearer == null) {
      Wanted wanted = tests.wanted();
      return naming -> feature.apply(naming).testAt(naming.bearer(name), wanted, sign.equals("="));
    }
    Name other = new Name(bearer, value);
    in.expect(".");
    String otherKey = tests.key();
    return naming ->
        feature
            .apply(naming)
            .compare(
                naming.bearer(name),
                sign.equals("="),
                naming.feature(other, otherKey),
                naming.bearer(other));
  }

  private Clause position(Name name) {
    int start = in.offset();
    String sign = in.acceptAny(Range.SIGNS);
    int value = in.offset();
    String bearer = sign == null ? null : in.accept(OTHER_FEATURE);
    if (sign == null || bearer == null) {
      in.moveTo(start);
      List<Range> ranges = ranges();
      return naming -> distance("delta", Point.ANCHOR, naming.node(name), ranges);
    }
    in.expect(".");
    in.expect("__id__");
    return naming ->
        distance(
            "delta", naming.node(new Name(bearer, value)), naming.node(name), Range.of(sign, 0));
  }

  private static Formula distance(String kind, Point from, Point to, List<Range> ranges) {
    return or(
        ranges.stream()
            .map(
                range ->
                    kind.equals("delta")
                        ? Order.delta(from, to, range)
                        : Order.length(from, to, range))
            .toList());
  }

  private List<Range> ranges() {
    String sign = in.acceptAny(Range.SIGNS);
    if (sign == null) throw in.expected("a comparison, such as > 3");
    int offset = in.offset();
    int number = Integer.parseInt(in.expect(NUMBER, "a whole number"));
    if (Math.abs(number) > MAX_NUMBER) {
      throw in.error(offset, "a number beyond " + MAX_NUMBER + ", which is the limit");
    }
    return Range.of(sign, number);
  }

  /** Parses what follows {@code delta(} and its like. */
  private Clause measure(Name function) {
    String kind = function.text();
    if (kind.equals("cont_proj_size") || kind.equals("constituent_size")) {
      throw in.error(
          function.offset(), "Grew's " + kind + " is not supported; proj_size and height are");
    }
    if (kind.equals("id")) {
      throw in.error(function.offset(), "id(X) is of older Grew; write X.__id__");
    }
    boolean binary = kind.equals("delta") || kind.equals("length");
    if (!binary && !kind.equals("proj_size") && !kind.equals("height")) {
      throw in.error(
          function.offset(),
          "there is no function " + kind + "; there are delta, length, proj_size and height");
    }
    Name first = name();
    if (binary) in.expect(",");
    Name second = binary ? name() : first;
    in.expect(")");
    List<Range> ranges = ranges();
    if (binary) return naming -> distance(kind, naming.node(first), naming.node(second), ranges);
    return naming ->
        or(
            ranges.stream()
                .map(
                    range ->
                        range.holds(
                            n ->
                                kind.equals("height")
                                    ? Subtrees.height(naming.node(first), n)
                                    : Subtrees.size(naming.node(first), n)))
                .toList());
  }

  /** Parses {@code is_projective} and its like, or a test of metadata. */
  private Clause ofSentence() {
    String shape = in.accept(SHAPE);
    Formula fact;
    if (shape == null) {
      fact =
          Connectives.exists(
              List.of("top"),
              and(
                  at("top", Formula.ROOT),
                  tests
                      .test(key -> Feature.stored(Keys.META + key, true))
                      .apply(new Point("top"))));
    } else {
      Formula headless =
          Formula.exists("top", at("top", and(Dependencies.TOP, Keys.is(Keys.DEPREL, Keys.NONE))));
      Formula plain =
          shape.endsWith("projective")
              ? Order.isProjective()
              : shape.endsWith("tree")
                  ? not(headless)
                  : Connectives.constant(shape.endsWith("forest"));
      fact = shape.startsWith("is_not_") ? not(plain) : plain;
    }
    return naming -> fact;
  }
}
