package sylva.logic.dialect.corpussearch;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Regexes;

/** A list of patterns for labels, such as {@code NP*|$ROOT}. */
record Patterns(List<String> members) {
  static final String ROOT = "$ROOT";
  static final String METAROOT = "$METAROOT";

  private static final Pattern MEMBER = Pattern.compile("(?:\\\\.|\\[[^]]++]|[^|])++");
  private static final Pattern UNIT =
      Pattern.compile("\\\\.|\\[[^]]++][*+?]?|\\.[*+]?|.", Pattern.DOTALL);

  /** An index or a revision mark before a member, which plays no part in matching. */
  static final Pattern MARKS =
      Pattern.compile("^(?:\\[\\d+](?=[^*+?]|\\*.)|\\[\\d+](?=\\*$)|\\{\\d+})*+");

  static Patterns of(String list) {
    return new Patterns(MEMBER.matcher(list).results().map(MatchResult::group).toList());
  }

  Patterns with(Patterns more) {
    return new Patterns(Stream.concat(members.stream(), more.members.stream()).toList());
  }

  /** Returns the list with each member that has a definition replaced by it. */
  Patterns expanded(Function<String, @Nullable Patterns> definitions) {
    return new Patterns(
        members.stream()
            .flatMap(
                member -> {
                  String name = MARKS.matcher(member).replaceFirst("");
                  Patterns defined = definitions.apply(name);
                  // An index on a later member makes the text different, so it stays.
                  return defined == null
                      ? Stream.of(member)
                      : defined.members.stream()
                          .map(each -> member.substring(0, member.length() - name.length()) + each);
                })
            .toList());
  }

  /**
   * Returns the members that are about labels, as alternatives of a regex in which {@code any} is
   * any one character.
   */
  String regex(String any) {
    return labels()
        .map(
            member ->
                UNIT.matcher(member)
                    .results()
                    .map(unit -> regex(unit.group(), any))
                    .collect(Collectors.joining()))
        .distinct()
        .collect(Collectors.joining("|"));
  }

  private Stream<String> labels() {
    return members.stream()
        .map(member -> MARKS.matcher(member).replaceFirst(""))
        .filter(member -> !member.equals(ROOT) && !member.equals(METAROOT));
  }

  private static String regex(String unit, String any) {
    if (unit.equals("*")) return any + "*";
    if (unit.startsWith(".")) return any + unit.substring(1);
    if (!unit.startsWith("[") || unit.length() == 1) {
      return Regexes.literal(unit.length() > 1 && unit.startsWith("\\") ? unit.substring(1) : unit);
    }
    int close = unit.lastIndexOf(']');
    int first = unit.startsWith("[^") && close > 2 ? 2 : 1;
    // A set has no ranges.
    return unit.substring(0, first)
        + unit.substring(first, close).replaceAll("[\\\\\\[&^-]", "\\\\$0")
        + unit.substring(close);
  }

  /**
   * Returns the node formula that the value of a key fits. With {@code expected}, a treebank that
   * lacks a plain label gets a warning.
   */
  Formula of(String key, boolean expected) {
    if (labels().findAny().isEmpty()) return Formula.FALSE;
    String regex = regex(".");
    boolean single = labels().count() == 1;
    LabelTest test =
        single && regex.matches("[\\p{L}\\d_-]+")
            ? LabelTest.exact(key, regex)
            : LabelTest.regex(
                key,
                !single
                    ? "^(" + regex + ")$"
                    : regex.matches("[^\\\\]*\\.\\*")
                        ? "^" + regex.substring(0, regex.length() - 2)
                        : "^" + regex + "$",
                false);
    return Keys.holds(expected ? test : test.bundled());
  }

  boolean accepts(String label) {
    Formula test = of(LabelTest.LABEL, false);
    return !test.equals(Formula.FALSE) && test.test().accepts(label, false, Budget.standard());
  }

  @Override
  public String toString() {
    return String.join("|", members);
  }
}
