package sylva.spark;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Study;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;

/**
 * The options of a data source or of a parser. They are text, so they travel, and each executor
 * compiles them for itself.
 */
final class Options implements Serializable {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Options(Map<String, String> given) {
    values.putAll(given);
  }

  @Nullable String get(String name) {
    return values.get(name);
  }

  String get(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  boolean flag(String name) {
    String value = get(name, "false");
    if (!value.matches("(?i)true|false")) {
      throw new InputException("the option " + name + " is true or false, but is " + value);
    }
    return Boolean.parseBoolean(value);
  }

  long number(String name, long otherwise) {
    String value = get(name, String.valueOf(otherwise));
    if (!value.matches("[1-9]\\d{0,17}")) {
      throw new InputException(
          "the option " + name + " is a whole number above 0, but is " + value);
    }
    return Long.parseLong(value);
  }

  /** Returns the option of a name and those that go on after a dot, in the order of their names. */
  Map<String, String> family(String name) {
    Map<String, String> family = new TreeMap<>(values);
    family.keySet().removeIf(key -> !key.matches("(?is)" + Pattern.quote(name) + "(\\..+)?"));
    return family;
  }

  /** The executors would not find the driver's files, so none can be included. */
  Source text(String name) {
    return Source.of(name, get(name, "")).confined();
  }

  Definitions definitions() {
    return Definitions.standard().with(text("definitions"));
  }

  /** Returns a budget of states, with no limit on time. */
  Budget budget() {
    return Budget.standard()
        .withMaxStates(
            (int) Math.min(Integer.MAX_VALUE, number("maxStates", Budget.standard().maxStates())));
  }

  /** Returns the rows that a data source is asked for, and their columns. */
  Study study() {
    Definitions definitions = definitions();
    String query = get("query");
    Study study =
        query == null
            ? definitions
                .study()
                .orElseThrow(
                    () ->
                        new InputException(
                            "give the option query, or state rows in the option definitions"))
            : switch (get("dialect", "sylva").toLowerCase(Locale.ROOT)) {
              case "sylva" -> definitions.study(definitions.parse(query));
              case "tregex" -> definitions.study(definitions.parseTregex(query));
              case "grew" -> definitions.study(definitions.parseGrew(query));
              case "semgrex" -> definitions.study(definitions.parseSemgrex(query));
              case "corpussearch" -> CorpusSearch.read(text("query")).study();
              default ->
                  throw new InputException(
                      "the dialects are sylva, tregex, grew, semgrex and corpussearch");
            };
    for (Map.Entry<String, String> column : family("column").entrySet()) {
      study =
          study.with(
              definitions.parseColumn(
                  column.getKey().substring(column.getKey().indexOf('.') + 1), column.getValue()));
    }
    return study;
  }
}
