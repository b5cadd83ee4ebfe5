package sylva.logic.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Shape;
import sylva.logic.unicode.Display;

/**
 * Draws a tree in text with one word to a line, in the order of the sentence, and the branches at
 * the left. Branches may cross, a sentence may have any length, and a word in a right-to-left
 * script ends its line, where it disturbs nothing.
 *
 * <p>Each node with children has a vertical bar, further left than those of its children. A bar
 * that passes a line without joining it is drawn unbroken.
 */
final class Sideways {
  /** The room that the labels and the word of a line should have. */
  private static final int TEXT_WIDTH = 24;

  /** By the directions that a cell joins: up 1, down 2, left 4, right 8. */
  private static final String JOINTS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼";

  private static final int UP = 1;
  private static final int DOWN = 2;
  private static final int LEFT = 4;
  private static final int RIGHT = 8;

  private final Figure figure;
  private final IndexedTree tree;
  private final Shape shape;

  /** The nodes that have a line, from the top. A word that is an only child shares its parent's. */
  private final List<Integer> nodes;

  private final int[] lineOf;

  /** By node, the column of its bar, counted from the right and from 1; 0 if it has none. */
  private final int[] bars;

  /** By column from 1, the lines that a bar passes or joins. */
  private final List<BitSet> taken = new ArrayList<>();

  private Sideways(Figure figure, IndexedTree tree) {
    this.figure = figure;
    this.tree = tree;
    this.shape = tree.shape();
    int[] firstWords = new int[tree.size()];
    Arrays.fill(firstWords, Integer.MAX_VALUE);
    for (int node = tree.size() - 1; node >= 0; node--) {
      if (tree.rank(node) >= 0) firstWords[node] = tree.rank(node);
      if (node > 0) {
        firstWords[shape.parent(node)] = Math.min(firstWords[shape.parent(node)], firstWords[node]);
      }
    }
    if (tree.rank(0) < 0) firstWords[0] = -1;
    nodes =
        IntStream.range(0, tree.size())
            .filter(node -> node == 0 || !isTag(node - 1))
            .boxed()
            .sorted(Comparator.comparingInt(node -> firstWords[node]))
            .toList();
    lineOf = new int[tree.size()];
    for (int line = 0; line < nodes.size(); line++) lineOf[nodes.get(line)] = line;
    bars = new int[tree.size()];
  }

  static List<Line> of(Figure figure, IndexedTree tree, int columns, boolean colour) {
    Sideways drawing = new Sideways(figure, tree);
    boolean fits = drawing.placeBars(columns - TEXT_WIDTH);
    return drawing.lines(fits, drawing.taken.size() * 2 <= columns - TEXT_WIDTH - 8, colour);
  }

  private boolean isTag(int node) {
    return tree.rank(node) < 0 && shape.end(node) == node + 2 && !tree.isToken(node + 1);
  }

  private IntSummaryStatistics span(int node) {
    IntSummaryStatistics lines = new IntSummaryStatistics();
    lines.accept(lineOf[node]);
    for (int child = shape.firstChild(node); child >= 0; child = shape.next(child)) {
      lines.accept(lineOf[child]);
    }
    return lines;
  }

  /** Returns false if that takes more columns than there are. */
  private boolean placeBars(int room) {
    int[] below = new int[tree.size()];
    for (int node = tree.size() - 1; node >= 0; node--) {
      if (shape.isLeaf(node) || isTag(node)) continue;
      IntSummaryStatistics lines = span(node);
      int column = below[node];
      while (column < taken.size()
          && !taken.get(column).get(lines.getMin(), lines.getMax() + 1).isEmpty()) {
        column++;
      }
      if (column >= room) return false;
      if (column == taken.size()) taken.add(new BitSet());
      taken.get(column).set(lines.getMin(), lines.getMax() + 1);
      bars[node] = column + 1;
      if (node > 0) below[shape.parent(node)] = Math.max(below[shape.parent(node)], bars[node]);
    }
    return true;
  }

  private List<Line> lines(boolean withBars, boolean spaced, boolean colour) {
    List<String> relations = nodes.stream().map(this::relation).toList();
    List<String> labels =
        nodes.stream().map(node -> figure.namesOf(node) + tree.label(node)).toList();
    int relationWidth = relations.stream().mapToInt(Display::width).max().orElse(0);
    int labelWidth = labels.stream().mapToInt(Display::width).max().orElse(0);
    int[][] ends = new int[tree.size()][];
    for (int node : nodes) ends[node] = new int[] {span(node).getMin(), span(node).getMax()};
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      int word = isTag(node) ? node + 1 : node;
      // Without bars, a line names that of its parent.
      Line line =
          Line.of(
              Style.FAINT,
              withBars
                  ? branches(node, ends, spaced) + "► "
                  : String.format(
                      Locale.ROOT,
                      "%4d ◄ %-4s ",
                      i + 1,
                      node == 0 ? "" : lineOf[shape.parent(node)] + 1));
      int start = line.width() + (relationWidth == 0 ? 0 : relationWidth + 2);
      line.add(Style.WARNING, relations.get(i)).padTo(start);
      boolean showsWord = word != node || tree.isToken(node);
      boolean markedLabel = figure.isMarked(node) && (!showsWord || word != node);
      line.add(
          figure.isMarked(node) ? Style.MATCH : Style.LABEL,
          markedLabel && !colour ? "«" + labels.get(i) + "»" : labels.get(i));
      if (showsWord) {
        String text = (word == node ? "" : figure.namesOf(word)) + tree.word(word);
        line.add("  ")
            .padTo(start + labelWidth + 2)
            .add(
                figure.isMarked(word) ? Style.MATCH : Style.STRONG,
                figure.isMarked(word) && !colour ? "«" + text + "»" : text);
      }
      lines.add(line);
    }
    return lines;
  }

  private String relation(int node) {
    return Display.safe(Figure.relation(tree.node(node)));
  }

  /** Draws the branches of a node's line, from the left. */
  private String branches(int node, int[][] ends, boolean spaced) {
    int line = lineOf[node];
    int parent = shape.parent(node);
    int start = parent < 0 ? taken.size() + 1 : bars[parent];
    StringBuilder text = new StringBuilder();
    for (int column = taken.size() + 1; column > 0; column--) {
      int owner = column == bars[node] ? node : column == start ? parent : -1;
      int across = (column < start ? LEFT : 0) | (column <= start ? RIGHT : 0);
      if (owner >= 0) {
        text.append(
            JOINTS.charAt(
                across | (ends[owner][0] < line ? UP : 0) | (line < ends[owner][1] ? DOWN : 0)));
      } else if (column <= taken.size() && taken.get(column - 1).get(line)) {
        text.append('│');
      } else {
        text.append(across == 0 ? ' ' : '─');
      }
      if (spaced && column <= taken.size()) text.append(column <= start ? '─' : ' ');
    }
    return text.toString();
  }
}
