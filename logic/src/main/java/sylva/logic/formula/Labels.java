package sylva.logic.formula;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.text.Numbers;

/** How a label splits: category, function tags and indices. */
public final class Labels {
  /** The characters that end a basic category. */
  public static final String BASIC_CUTS = "-=|#^~_[";

  private Labels() {}

  /**
   * Returns the part before the first {@code -}, {@code =}, {@code ;} or {@code ##}. A leading
   * hyphen stops splitting, and a leading {@code ;} or {@code ##} is part of the category.
   */
  public static String category(String label) {
    if (label.startsWith("-")) return label;
    int last = featuresAt(label);
    int end = label.startsWith(";") ? 1 : 0;
    while (end < last && !isCut(label.charAt(end))) end++;
    return label.substring(0, end);
  }

  /** Returns the parts after the category, up to any {@code ##}. */
  public static List<String> tags(String label) {
    List<String> tags = new ArrayList<>();
    int last = featuresAt(label);
    int from = category(label).length() + 1;
    for (int i = from; i <= last; i++) {
      if (i == last || isCut(label.charAt(i))) {
        tags.add(label.substring(from, i));
        from = i + 1;
      }
    }
    return tags;
  }

  /** Returns where the features of SPMRL's {@code NN-SB##case=nom##} start, or else the length. */
  private static int featuresAt(String label) {
    int at = label.indexOf("##", 1);
    return at < 0 ? label.length() : at;
  }

  /** Tells whether the label has the name's category and each of its tags. */
  public static boolean fits(String label, String name) {
    if (label.isEmpty() || label.charAt(0) != name.charAt(0)) return false;
    return category(label).equals(category(name)) && tags(label).containsAll(tags(name));
  }

  /**
   * Returns the numeric indices on a label or a trace word: 1 for {@code WHNP-1} and {@code *T*-1}.
   */
  public static List<String> indices(String label, boolean leaf) {
    if (leaf && !label.startsWith("*")) return List.of();
    return tags(label).stream()
        .map(Numbers::parseNatural)
        .filter(index -> index >= 0)
        .map(String::valueOf)
        .toList();
  }

  /**
   * Returns what Tregex calls the basic category: the part before the first of {@link #BASIC_CUTS}.
   * A label that starts with one of them keeps it, and its next occurrence after some other text.
   */
  public static String basicCategory(String label) {
    boolean open = !label.isEmpty() && BASIC_CUTS.indexOf(label.charAt(0)) >= 0;
    for (int i = 1; i < label.length(); i++) {
      if (BASIC_CUTS.indexOf(label.charAt(i)) < 0) continue;
      if (!open || i == 1 || label.charAt(i) != label.charAt(0)) return label.substring(0, i);
      open = false;
    }
    return label;
  }

  private static boolean isCut(char c) {
    return c == '-' || c == '=' || c == ';';
  }
}
