package sylva.logic.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what a misspelt name may have meant. */
public final class Spelling {
  private static final int MOST = 3;

  private Spelling() {}

  /** Returns up to three near candidates, nearest first and otherwise in the order given. */
  public static List<String> nearest(String name, Collection<String> candidates) {
    int allowed = name.length() <= 3 ? 1 : 2;
    String lower = name.toLowerCase(Locale.ROOT);
    List<Map.Entry<String, Integer>> near = new ArrayList<>();
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) > allowed) continue;
      int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
      if (distance <= allowed) near.add(Map.entry(candidate, distance));
    }
    return near.stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .distinct()
        .limit(MOST)
        .toList();
  }

  /** Returns "; did you mean ...?", or nothing if no candidate is near. */
  public static String suggestion(String name, Collection<String> candidates) {
    List<String> near = nearest(name, candidates);
    return near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?";
  }

  /** Returns the first few items between commas, and how many more there are. */
  public static String listing(List<String> items, int most) {
    return items.size() <= most + 1
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
  }

  /** Returns a count with its noun, such as "1 tree" or "1,200 trees". */
  public static String counted(Number count, String one, String many) {
    StringBuilder digits = new StringBuilder(count.toString());
    for (int at = digits.length() - 3; at > 0; at -= 3) digits.insert(at, ',');
    return digits + " " + (count.toString().equals("1") ? one : many);
  }

  /** Edit distance, with a swap of neighbours as one edit. */
  private static int distance(String a, String b) {
    int[] before = new int[b.length() + 1];
    int[] above = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], before[j - 2] + 1);
        }
      }
      before = above;
      above = row;
    }
    return above[b.length()];
  }
}
