package sylva.logic.dialect.semgrex;

import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.constant;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import sylva.logic.core.Budget;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Regexes;
import sylva.logic.text.Cursor;

/** Parses what stands between the braces of a Semgrex node, as a node formula. */
final class Attributes {
  static final Pattern WORD = Pattern.compile("[^\\s()/|@!#%&=?\\[\\]<>~.,$:;{}+-]+");

  private static final Map<String, String> COLUMNS =
      Map.of(
          "word",
          Keys.FORM,
          "value",
          Keys.FORM,
          "lemma",
          "lemma",
          "tag",
          "xpos",
          "pos",
          "xpos",
          "cpos",
          "upos",
          "idx",
          Keys.ID,
          "mwt_text",
          Keys.TOKEN);
  private static final Map<String, String> INTENDED =
      Map.of("upos", "cpos", "xpos", "tag", "form", "word", "feats", "morphofeatures");

  /** A wanted value: a word, a regex for all of it, or any. */
  record Value(String text, boolean isRegex) {
    boolean isAny() {
      return !isRegex && text.equals("__");
    }

    String regex() {
      return isAny() ? ".*" : isRegex ? text : Regexes.literal(text);
    }

    Formula of(String key) {
      return isAny()
          ? Keys.has(key)
          : Keys.holds(
              isRegex
                  ? LabelTest.regex(key, Regexes.whole(text), false)
                  : LabelTest.exact(key, text));
    }

    boolean accepts(String value) {
      return Regexes.find(Regexes.compile(Regexes.whole(regex()), 0), value, Budget.standard())
          != null;
    }
  }

  private final Cursor in;
  final Set<Dialect.Remark> remarks = new LinkedHashSet<>();

  Attributes(Cursor in) {
    this.in = in;
  }

  Formula braces() {
    in.expect("{");
    List<Formula> tests = new ArrayList<>();
    if (!in.sees("}")) {
      do {
        tests.add(in.accept("$") ? Dependencies.TOP : in.accept("#") ? Formula.FALSE : attribute());
      } while (in.accept(";"));
    }
    if (!in.accept("}")) {
      throw in.expected("; or }, and a value with a sign such as $ or - needs a regex");
    }
    return and(tests);
  }

  private Formula attribute() {
    String key = in.expect(WORD, "a key, such as word, lemma or cpos");
    boolean denied = sign();
    Formula test = key.equals("morphofeatures") && in.accept("{") ? features() : test(key, value());
    return denied ? not(test) : test;
  }

  private boolean sign() {
    boolean denied = in.accept("!");
    in.expect(":");
    return denied;
  }

  private Formula test(String key, Value value) {
    String column = COLUMNS.get(key);
    if (column != null) {
      boolean mayBeAbsent =
          Set.of("lemma", "xpos", "upos").contains(column) && value.accepts(Keys.NONE);
      String attribute = Dependencies.keyOf(column);
      return and(
          value.of(attribute), mayBeAbsent ? not(Keys.is(attribute, Keys.NONE)) : Formula.TRUE);
    }
    return switch (key) {
      case "morphofeatures" -> value.of("feats");
      case "is_mwt" -> truth(value, Keys.has(Keys.TOKEN));
      case "is_first_mwt" -> truth(value, Keys.is(Keys.TOKEN_PART, "1"));
      case "after" -> space(Keys.SPACE_AFTER, value);
      case "before" -> {
        remarks.add(
            new Dialect.Remark(
                Dialect.When.ALWAYS,
                "before does not look into the previous sentence, as Semgrex's does: a first word has its SpacesBefore, or else one space"));
        PathFormula back = PathFormula.PREVIOUS_WORD;
        yield or(
            Formula.diamond(back, space(Keys.SPACE_AFTER, value)),
            and(not(Formula.diamond(back, Formula.TRUE)), space(Keys.SPACE_BEFORE, value)));
      }
      default -> {
        remarks.add(
            new Dialect.Remark(
                Dialect.When.ALWAYS,
                "in Semgrex no word of CoNLL-U has the key "
                    + key
                    + (INTENDED.containsKey(key)
                        ? "; write " + INTENDED.get(key)
                        : "; a feature is written morphofeatures:{Number:Sing}")));
        yield Formula.FALSE;
      }
    };
  }

  /** A word without the key has one space there. */
  private static Formula space(String key, Value value) {
    return or(
        Keys.holds(LabelTest.regex(key, Regexes.whole(value.regex()), false).bundled()),
        and(constant(value.accepts(" ")), not(Keys.has(key))));
  }

  private static Formula truth(Value value, Formula fact) {
    return or(
        and(constant(value.accepts("true")), fact),
        and(constant(value.accepts("false")), not(fact)));
  }

  private Formula features() {
    List<Formula> tests = new ArrayList<>();
    do {
      Value name = value();
      boolean denied = sign();
      Value value = value();
      Formula test = name.isRegex() ? anyFeature(name, value) : value.of(name.text());
      tests.add(denied ? not(test) : test);
    } while (in.accept(";"));
    in.expect("}");
    return and(tests);
  }

  /**
   * Looks in the raw column. Two groups hold what follows the feature's name and its value, so that
   * each regex must end just there.
   */
  private static Formula anyFeature(Value name, Value value) {
    String feature =
        "(?<![^|])(?=[^|=]*=[^|]*(.*))(?=[^|=]*(.*))(?:"
            + Regexes.unanchored(name.regex())
            + ")(?=\\2$)=(?:"
            + Regexes.unanchored(value.regex())
            + ")(?=\\1$)";
    return Keys.holds(LabelTest.regex("feats", feature, false));
  }

  Value value() {
    if (!in.sees("/")) return new Value(in.expect(WORD, "a word or a /regex/"), false);
    int offset = in.offset();
    String regex = in.delimited();
    try {
      Regexes.whole(regex);
    } catch (PatternSyntaxException e) {
      throw in.error(offset, "bad regex: " + e.getDescription());
    }
    return new Value(regex, true);
  }
}
