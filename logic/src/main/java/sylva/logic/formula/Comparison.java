package sylva.logic.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import sylva.logic.core.Budget;

/**
 * A comparison of two nodes' data. It fails if either node has none.
 *
 * @param name how the query language spells it as a predicate, or empty
 * @param differs whether it asks for no value in common, rather than for one
 */
public record Comparison(String name, Datum left, Datum right, boolean differs) {
  private static final Datum INDEX = new Datum(Part.INDEX, "", 0);

  private static final Datum FINAL_NUMBER = new Datum(Part.WHOLE, "[-=](\\d+)$", 1);

  public static final Map<String, Comparison> NAMED =
      Map.of(
          "same_label",
          new Comparison("same_label", Datum.LABEL, Datum.LABEL, false),
          "coindexed",
          new Comparison("coindexed", INDEX, INDEX, false),
          "same_index",
          new Comparison("same_index", FINAL_NUMBER, FINAL_NUMBER, false));

  /** The part of a value that data is taken from. */
  public enum Part {
    WHOLE,
    CATEGORY,
    BASIC_CATEGORY,
    INDEX
  }

  /**
   * What is compared of a node: a part of its label or of an attribute, or a group of a regex found
   * in that part.
   */
  public record Datum(String key, Part part, String regex, int group) {
    public static final Datum LABEL = whole(LabelTest.LABEL);

    /** A part of the label. */
    public Datum(Part part, String regex, int group) {
      this(LabelTest.LABEL, part, regex, group);
    }

    public static Datum whole(String key) {
      return new Datum(key, Part.WHOLE, "", 0);
    }

    /** Returns what {@code x.KEY} stands for: {@code label}, {@code category} or an attribute. */
    public static Datum named(String key) {
      return key.equals("label")
          ? LABEL
          : key.equals("category") ? new Datum(Part.CATEGORY, "", 0) : whole(key);
    }

    /** Returns the data in the value that a node has under the key. */
    public List<String> of(String value, boolean leaf, Budget budget) {
      if (part == Part.INDEX) return Labels.indices(value, leaf);
      // As in a test, a word has no tags to cut off.
      String text =
          part == Part.BASIC_CATEGORY
              ? Labels.basicCategory(value)
              : part == Part.CATEGORY && !leaf ? Labels.category(value) : value;
      if (regex.isEmpty()) return List.of(text);
      MatchResult found = Regexes.find(Regexes.compile(regex, 0), text, budget);
      String captured = found == null ? null : found.group(group);
      return captured == null ? List.of() : List.of(captured);
    }

    String describe(String variable) {
      String text =
          part == Part.BASIC_CATEGORY
              ? "basic_category(" + variable + ")"
              : variable
                  + "."
                  + (part == Part.CATEGORY
                      ? "category"
                      : key.equals(LabelTest.LABEL) ? "label" : Keys.spelled(key));
      return regex.isEmpty() ? text : Regexes.slashed(regex) + "#" + group + " of " + text;
    }
  }

  public static Comparison equal(Datum left, Datum right) {
    return new Comparison("", left, right, false);
  }

  public static Comparison of(Datum left, boolean equal, Datum right) {
    return new Comparison("", left, right, !equal);
  }

  /** Compares the data of the left node with that of the right. */
  public boolean holds(List<String> first, List<String> second) {
    if (first.isEmpty() || second.isEmpty()) return false;
    return differs
        != (first.size() == 1
            ? second.contains(first.get(0))
            : !Collections.disjoint(first, second));
  }

  String describe(String first, String second) {
    return name.isEmpty()
        ? "(" + left.describe(first) + (differs ? " != " : " = ") + right.describe(second) + ")"
        : name + "(" + first + ", " + second + ")";
  }
}
