package sylva.logic.dialect.grew;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Regexes;
import sylva.logic.text.Cursor;

/**
 * Parses a request's values, and its tests of one node or one edge. It notes what the user should
 * be told.
 */
final class TestParser {
  static final Pattern NAME = Pattern.compile("[\\p{L}\\d_'](?:-?+[\\p{L}\\p{M}\\d_'])*+");

  private static final Pattern VALUE = Pattern.compile("-?\\d+\\.\\d+|-?" + NAME.pattern());
  private static final Pattern LABEL =
      Pattern.compile("[\\p{L}\\d_'](?:[-:$@/.]?+[\\p{L}\\p{M}\\d_'])*+");
  private static final Pattern EDGE_FEATURE =
      Pattern.compile("!|" + NAME.pattern() + "\\s*(?:=|<>|,)");
  private static final Pattern STR = Pattern.compile("re(?=\")");
  private static final Pattern CASELESS = Pattern.compile("i(?![\\w'])");

  private final Cursor in;
  final Set<Dialect.Remark> remarks = new LinkedHashSet<>();

  TestParser(Cursor in) {
    this.in = in;
  }

  /** Parses {@code [...]|[...]}. */
  Function<Point, Formula> node() {
    List<List<Function<Point, Formula>>> lists = new ArrayList<>();
    do {
      in.expect("[");
      List<Function<Point, Formula>> tests = new ArrayList<>();
      if (!in.sees("]")) {
        do {
          tests.add(test(this::nodeFeature));
        } while (in.accept(",") && !in.sees("]"));
      }
      if (in.sees("[")) throw in.error(in.offset(), "Grew writes Number[psor] as Number__psor");
      if (!in.accept("]")) throw in.expected(", or ], and a value with other signs needs quotes");
      lists.add(tests);
    } while (in.accept("|"));
    return point ->
        or(
            lists.stream()
                .map(tests -> and(tests.stream().map(test -> test.apply(point)).toList()))
                .toList());
  }

  Feature nodeFeature(String name) {
    if (name.equals(Keys.DEPREL)) {
      remarks.add(
          new Dialect.Remark(
              Dialect.When.ALWAYS,
              "in Grew a node has no deprel; write an edge, as in * -[nsubj]-> X"));
    }
    String key = Feature.inEitherColumn(name);
    if (key != null) remarks.add(new Dialect.Remark(Dialect.When.NO_SUCH_FEATURE, key));
    return Feature.ofNode(name);
  }

  Feature edgeFeature(String name) {
    Feature feature = Feature.ofEdge(name);
    // No edge of the basic tree is enhanced, and another remark says so.
    if (feature.origins().isEmpty() && !name.equals("enhanced")) {
      remarks.add(
          new Dialect.Remark(
              Dialect.When.ALWAYS,
              "no edge has the feature "
                  + name
                  + "; the parts of a label are named as in 1:2$subsem@deep/type"));
    }
    return feature;
  }

  /** Parses {@code f}, {@code !f}, {@code f=*}, {@code f=a|b}, {@code f<>a} or {@code f=a/g=b}. */
  Function<Point, Formula> test(Function<String, Feature> features) {
    boolean absent = in.accept("!");
    Feature feature = features.apply(key());
    if (absent) return point -> not(feature.definedAt(point));
    String sign = in.acceptAny(List.of("=", "<>"));
    if (sign == null || (sign.equals("=") && in.accept("*"))) return feature::definedAt;
    Wanted wanted = wanted();
    Function<Point, Formula> test = point -> feature.testAt(point, wanted, sign.equals("="));
    if (!in.accept("/")) return test;
    Feature other = features.apply(key());
    in.expect("=");
    Wanted otherwise = wanted();
    return point ->
        or(
            test.apply(point),
            and(not(feature.definedAt(point)), other.testAt(point, otherwise, true)));
  }

  String key() {
    return in.sees("\"") ? string() : in.expect(NAME, "the name of a feature");
  }

  /** Parses what stands in {@code -[...]->}, as a formula of the dependent. */
  Formula edge() {
    int start = in.offset();
    boolean features = in.accept(EDGE_FEATURE) != null;
    in.moveTo(start);
    if (features) return edgeFeatures();
    boolean among = !in.accept("^");
    Wanted wanted = wanted(LABEL);
    if (!among
        || wanted.asRegex().contains("E:")
        || Stream.of("E:nsubj", "E:obl:in").anyMatch(wanted::accepts)) {
      mayBeEnhanced();
    }
    return Feature.ofEdge("label").test(wanted, among);
  }

  private Formula edgeFeatures() {
    int start = in.offset();
    boolean basic = false;
    List<Formula> tests = new ArrayList<>();
    Point dependent = new Point("d");
    do {
      basic |= in.sees("!enhanced");
      if (in.sees("]")) throw in.error(start, "this list of an edge's features ends in a comma");
      tests.add(ofNode(test(this::edgeFeature).apply(dependent)));
    } while (in.accept(","));
    if (!basic) mayBeEnhanced();
    return and(tests);
  }

  /** Takes the variable out of connectives over formulas {@code d:f}. */
  private static Formula ofNode(Formula f) {
    return f.op() == Formula.Op.AT
        ? f.body()
        : f.with(f.operands().stream().map(TestParser::ofNode).toList(), List.of());
  }

  void mayBeEnhanced() {
    remarks.add(
        new Dialect.Remark(
            Dialect.When.ENHANCED_EDGES,
            "only the basic tree was searched; Grew would also try this request on the enhanced edges in DEPS"));
  }

  Wanted wanted() {
    return wanted(VALUE);
  }

  private Wanted wanted(Pattern bare) {
    int offset = in.offset();
    try {
      boolean isStr = in.accept(STR) != null;
      if (isStr || in.sees("/")) {
        String regex = isStr ? GrewRegexes.ofStr(string()) : GrewRegexes.ofPerl(in.delimited());
        Regexes.whole(regex);
        return new Wanted(List.of(), regex, !isStr && in.accept(CASELESS) != null);
      }
    } catch (PatternSyntaxException e) {
      throw in.error(offset, "bad regex: " + e.getDescription());
    }
    List<String> values = new ArrayList<>();
    do {
      values.add(in.sees("\"") ? string() : in.expect(bare, "a value"));
      if (in.sees(".")) {
        throw in.error(
            offset, "a lexicon's field is for rewriting rules, and cannot stand in a request");
      }
    } while (in.accept("|"));
    return Wanted.oneOf(values);
  }

  private String string() {
    return in.delimited().replaceAll("\\\\([\"\\\\])", "$1");
  }
}
