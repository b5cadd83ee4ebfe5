package sylva.spark;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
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

  /**
   * Refuses any name that is not known. A known one that ends in {@code .NAME} takes any text
   * there.
   */
  Options(Map<String, String> given, List<String> known) {
    values.putAll(given);
    for (String name : values.keySet()) {
      String form = name.replaceFirst("(?s)\\..+", ".NAME");
      if (known.stream().noneMatch(form::equalsIgnoreCase)) {
        throw new InputException(
            "there is no option " + name + "; the options are " + String.join(", ", known));
      }
    }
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

  long number(String name, long least, long otherwise) {
    String value = get(name, String.valueOf(otherwise));
    if (!value.matches("\\d{1,18}") || Long.parseLong(value) < least) {
      throw new InputException(
          "the option " + name + " is a whole number from " + least + " up, but is " + value);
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
    if (get(name, "").matches("\\S+\\.(syl|q|c)")) {
      throw new InputException(
          "the option " + name + " takes the text of a file, and not its name");
    }
    return Source.of(name, get(name, "")).confined();
  }

  @Nullable Charset encoding() {
    String name = get("encoding");
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException("there is no encoding " + name);
    }
  }

  Definitions definitions() {
    return Definitions.standard().with(text("definitions"));
  }

  /** Returns a budget of states, with no limit on time. */
  Budget budget() {
    return Budget.standard()
        .withMaxStates(
            (int)
                Math.min(Integer.MAX_VALUE, number("maxStates", 1, Budget.standard().maxStates())));
  }
}
