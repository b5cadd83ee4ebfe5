package sylva.treebanks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.logic.formula.Selection;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.unicode.Display;

/** Shows a match as one line of text. */
final class MatchLines {
  /** More words than fit on any side of a concordance line. */
  private static final int MANY_WORDS = 40;

  private static final int WIDEST = 1 << 16;

  /** By word, the labelled brackets that open before it, and how many close after it. */
  private final Map<Integer, StringBuilder> opening = new HashMap<>();

  private final Map<Integer, Integer> closing = new HashMap<>();
  private final Set<Integer> marked = new HashSet<>();

  private MatchLines() {}

  static Line inSentence(Match match, int context) {
    if (context < 0) throw new IllegalArgumentException("a context is never negative: " + context);
    MatchLines brackets = new MatchLines();
    List<Map.Entry<String, Node>> named = new ArrayList<>(match.distinctNodes().entrySet());
    named.sort((one, other) -> Integer.compare(one.getValue().number(), other.getValue().number()));
    int first = named.isEmpty() ? 0 : Integer.MAX_VALUE;
    int last = named.isEmpty() ? MANY_WORDS : 0;
    for (Map.Entry<String, Node> entry : named) {
      Node.Extent shown = entry.getValue().shown();
      brackets.enclose(entry.getKey(), entry.getValue(), shown);
      first = Math.min(first, shown.start());
      last = Math.max(last, shown.end());
    }
    List<String> words = match.sentence().words();
    int from = Math.max(0, first - context);
    int to = (int) Math.min(words.size(), (long) last + context);
    Line line = new Line();
    for (int i = from; i < to; i++) {
      line.add(i > from ? " " : from > 0 ? "… " : "").add(Style.LABEL, brackets.before(i));
      line.add(brackets.marked.contains(i) ? Style.MATCH : Style.PLAIN, words.get(i))
          .add(Style.LABEL, "]".repeat(brackets.closing.getOrDefault(i, 0)));
    }
    return line.add(to < words.size() ? " …" : "")
        .add(Style.LABEL, (" " + brackets.before(to)).stripTrailing());
  }

  /**
   * A node with a gap gets a pair of brackets for each part, and one without words an empty pair.
   */
  private void enclose(String variable, Node node, Node.Extent shown) {
    String bracket =
        "["
            + (variable.equals(Selection.NODE) ? "" : variable + ":")
            + (node.label().equals(shown.text()) ? "" : node.label() + " ");
    Set<Integer> own = Set.copyOf(shown.positions());
    marked.addAll(own);
    if (own.isEmpty()) open(node.start(), bracket.strip() + "] ");
    for (int at : own) {
      if (!own.contains(at - 1)) open(at, bracket);
      if (!own.contains(at + 1)) closing.merge(at, 1, Integer::sum);
    }
  }

  private void open(int word, String bracket) {
    opening.computeIfAbsent(word, key -> new StringBuilder()).append(bracket);
  }

  private String before(int word) {
    StringBuilder brackets = opening.get(word);
    return brackets == null ? "" : brackets.toString();
  }

  static Line concordance(Match match, int columns, boolean cut) {
    if (columns < 1 || columns > WIDEST) {
      throw new IllegalArgumentException("a line has 1 to " + WIDEST + " columns, not " + columns);
    }
    List<String> words = match.sentence().words();
    Node.Extent node = match.node().shown();
    int side = columns / 3;
    Deque<String> before = new ArrayDeque<>();
    for (int i = node.start() - 1, used = 0; i >= 0; i--) {
      used += Display.width(words.get(i)) + 1;
      if (used > side) break;
      before.push(words.get(i));
    }
    String left = String.join(" ", before);
    String middle = cut ? Display.cut(node.text(), columns - side - 4) : node.text();
    String right =
        String.join(
            " ", words.subList(node.end(), Math.min(words.size(), node.end() + MANY_WORDS)));
    return new Line()
        .padTo(side - Display.width(left))
        .add(left + "  ")
        .add(Style.MATCH, middle)
        .add("  " + Display.cut(right, Math.max(1, columns - side - 5 - Display.width(middle))));
  }
}
