package sylva.logic.dialect.grew;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Regexes;

/**
 * The values that a test asks for.
 *
 * @param regex in Java's syntax, for a whole value; null if the values are listed
 */
record Wanted(List<String> values, @Nullable String regex, boolean ignoresCase) {
  static Wanted oneOf(List<String> values) {
    return new Wanted(values, null, false);
  }

  String asRegex() {
    return regex != null
        ? regex
        : values.stream().map(Regexes::literal).collect(Collectors.joining("|"));
  }

  List<LabelTest> tests(String key) {
    return regex != null
        ? List.of(LabelTest.regex(key, Regexes.whole(regex), ignoresCase))
        : values.stream().map(value -> LabelTest.exact(key, value)).toList();
  }

  boolean accepts(String value) {
    return tests("").stream().anyMatch(test -> test.accepts(value, true, Budget.standard()));
  }
}
