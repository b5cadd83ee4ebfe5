package sylva.logic.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.trees.IndexedTree;
import sylva.logic.unicode.Display;
import sylva.logic.unicode.Unicode;

/**
 * Draws a dependency tree as SVG: the words in a row, and an arc with its relation from each head
 * to its dependent. A sentence in a right-to-left script runs from the right.
 */
final class ArcDiagram {
  private static final int GAP = 14;
  private static final int LEVEL = 24;

  private static final int CORNER = 8;

  /** How far apart the arcs that leave one word start. */
  private static final int FAN = 4;

  private final Figure figure;
  private final IndexedTree tree;
  private final int count;

  /** By word: that of its head, or -1; the level of the arc into it; the middle of its column. */
  private final int[] heads;

  private final int[] levels;
  private final int[] middles;
  private int top;
  private int width;

  ArcDiagram(Figure figure, IndexedTree tree) {
    this.figure = figure;
    this.tree = tree;
    count = tree.wordCount();
    heads = new int[count];
    Arrays.setAll(
        heads,
        word ->
            tree.wordNode(word) == 0 ? -1 : tree.rank(tree.shape().parent(tree.wordNode(word))));
    levels = new int[count];
    middles = new int[count];
    stack();
    spread();
  }

  private List<Integer> arcsByLength() {
    return IntStream.range(0, count)
        .filter(word -> heads[word] >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(word -> Math.abs(heads[word] - word)))
        .toList();
  }

  /** An arc goes above all shorter ones with which it shares a gap between words. */
  private void stack() {
    int[] gaps = new int[count];
    for (int word : arcsByLength()) {
      int from = Math.min(word, heads[word]);
      int to = Math.max(word, heads[word]);
      levels[word] = Arrays.stream(gaps, from, to).max().orElse(0) + 1;
      Arrays.fill(gaps, from, to, levels[word]);
      top = Math.max(top, levels[word]);
    }
    top++;
  }

  /**
   * Words stand as close as they can, and as far apart as the label of an arc between them needs.
   */
  private void spread() {
    List<List<Integer>> ending =
        Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
    arcsByLength().forEach(word -> ending.get(Math.max(word, heads[word])).add(word));
    for (int word = 0; word < count; word++) {
      int half = Svg.COLUMN * Math.max(Display.width(form(word)), Display.width(tag(word))) / 2;
      if (heads[word] < 0) half = Math.max(half, relationWidth(word) / 2);
      middles[word] = width + half;
      for (int arc : ending.get(word)) {
        middles[word] =
            Math.max(
                middles[word],
                middles[Math.min(arc, heads[arc])] + relationWidth(arc) + 2 * CORNER + 2 * FAN);
      }
      width = middles[word] + half + GAP;
    }
    if (Unicode.runsRightToLeft(String.join(" ", tree.words()))) {
      Arrays.setAll(middles, word -> width - GAP - middles[word]);
    }
  }

  private String form(int word) {
    return tree.word(tree.wordNode(word));
  }

  private String tag(int word) {
    return figure.namesOf(tree.wordNode(word)) + tree.label(tree.wordNode(word));
  }

  private String relation(int word) {
    return Figure.relation(tree.node(tree.wordNode(word)));
  }

  private int relationWidth(int word) {
    return Svg.RELATION_COLUMN * Display.width(relation(word)) + 4;
  }

  void draw(Svg svg) {
    int base = top * LEVEL + CORNER;
    for (int word = 0; word < count; word++) arc(svg, word, base);
    for (int word = 0; word < count; word++) {
      svg.of(tree.shape(), tree.wordNode(word));
      int x = heads[word] < 0 ? middles[word] : (middles[word] + start(word)) / 2;
      int y = base - LEVEL * (heads[word] < 0 ? top : levels[word]);
      if (!relation(word).isEmpty()) svg.relation(x, y, relationWidth(word), relation(word));
      if (figure.isMarked(tree.wordNode(word))) svg.mark(middles[word], base + 18, form(word));
      svg.word(middles[word], base + 18, form(word));
      svg.label(middles[word], base + 40, tag(word));
    }
    svg.endFigure(width - GAP, base + 44);
  }

  /** Lower arcs leave their head further out, so that those of one head do not cross. */
  private int start(int word) {
    return middles[heads[word]]
        + Integer.signum(middles[word] - middles[heads[word]]) * (FAN + 2 * FAN / levels[word]);
  }

  private void arc(Svg svg, int word, int base) {
    boolean marked =
        figure.isMarked(tree.wordNode(word))
            && heads[word] >= 0
            && figure.isMarked(tree.wordNode(heads[word]));
    int end = middles[word];
    svg.of(tree.shape(), tree.wordNode(word));
    if (heads[word] < 0) {
      svg.path(marked, false, "M%d %dV%d", end, base - top * LEVEL, base - 5);
    } else {
      int y = base - LEVEL * levels[word];
      int corner = Integer.signum(end - start(word)) * CORNER;
      svg.path(
          marked,
          false,
          "M%d %dV%dq0 %d %d %dH%dq%d 0 %d %dV%d",
          start(word),
          base,
          y + CORNER,
          -CORNER,
          corner,
          -CORNER,
          end - corner,
          corner,
          corner,
          CORNER,
          base - 5);
    }
    svg.path(marked, true, "M%d %dl-3 -7h6z", end, base);
  }
}
