package sylva.logic.formula;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import sylva.logic.core.Budget;

/**
 * A comparison of data, which holds of two nodes that have a value in common.
 *
 * @param name how the query language spells it; empty for one that only Tregex can say
 */
public record Comparison(String name, Datum left, Datum right) {
  private static final Datum INDEX = new Datum(Part.INDEX, "", 0);

  public static final Map<String, Comparison> NAMED =
      Map.of(
          "same_label",
          new Comparison("same_label", Datum.LABEL, Datum.LABEL),
          "coindexed",
          new Comparison("coindexed", INDEX, INDEX));

  /** The part of a label that data is taken from. */
  public enum Part {
    LABEL,
    BASIC_CATEGORY,
    INDEX
  }

  /** What is compared of a node: a part of its label, or a group of a regex found in that part. */
  public record Datum(Part part, String regex, int group) {
    public static final Datum LABEL = new Datum(Part.LABEL, "", 0);

    public List<String> of(String label, boolean leaf, Budget budget) {
      if (part == Part.INDEX) return Labels.indices(label, leaf);
      String text = part == Part.LABEL ? label : Labels.basicCategory(label);
      if (regex.isEmpty()) return List.of(text);
      MatchResult found = Regexes.find(Regexes.compile(regex, 0), text, budget);
      String value = found == null ? null : found.group(group);
      return value == null ? List.of() : List.of(value);
    }

    String describe(String variable) {
      String text = (part == Part.LABEL ? "label(" : "category(") + variable + ")";
      return regex.isEmpty() ? text : Regexes.slashed(regex) + "#" + group + " of " + text;
    }
  }

  public boolean isNamed() {
    return !name.isEmpty();
  }

  String describe(String first, String second) {
    return isNamed()
        ? name + "(" + first + ", " + second + ")"
        : "(" + left.describe(first) + " = " + right.describe(second) + ")";
  }
}
