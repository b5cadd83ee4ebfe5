package sylva.parser.chart.span;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.core.Budget;
import sylva.parser.algebra.Label;
import sylva.parser.algebra.Tails;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.EdgeOps;
import sylva.parser.graph.Edges;
import sylva.parser.scores.ScoreChart;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/**
 * The trees of span scores. Each span of words has four vertices: its label, the children of a node
 * over it, a tree over it, and a list of siblings. So n words with L labels have about n³/3 + n²L/2
 * edges. Immutable.
 */
public final class SpanChart extends ScoreChart {

  private static final int LABEL = 0;
  private static final int CHILDREN = 1;
  private static final int TREE = 2;
  private static final int LIST = 3;
  private static final int KINDS = 4;

  /**
   * Before the spans come two vertices for each word: its leaf, and its tag or the leaf once more.
   */
  private final int firstSpan;

  private final int firstWordOp;
  private final EdgeOps ops;
  private final double[] best;

  public SpanChart(Tokens tokens, ScoreTable table, Budget budget) {
    super(table, tokens.size());
    firstSpan = 2 * words;
    List<EdgeOp> more = new ArrayList<>(JOINS);
    more.add(EdgeOp.chain(0));
    firstWordOp = table.size() + more.size();
    for (int word = 0; word < words; word++) {
      more.add(EdgeOp.of(TreeOp.Leaf.word(tokens.words().get(word)), 0));
      more.add(
          tokens.tags().isEmpty()
              ? EdgeOp.chain(0)
              : EdgeOp.of(new TreeOp.Node(Label.of(tokens.tags().get(word)), Tails.TREE), 0));
    }
    List<TreeOp.Choice> choices =
        table.labels().stream()
            .map(
                label -> new TreeOp.Choice(new Label(ScoreTable.nodes(label), Label.NO_ATTRIBUTES)))
            .toList();
    ops = table.ops(entry -> EdgeOp.of(choices.get(table.label(entry)), table.score(entry)), more);
    best = new double[root() + 1];
    for (int span = 0; span < starts.length; span++) {
      if (starts[span] == 0) budget.check();
      weigh(starts[span], ends[span]);
    }
    best[root()] = best[vertex(0, words, LABEL)] + best[vertex(0, words, CHILDREN)];
  }

  private int vertex(int start, int end, int kind) {
    return firstSpan + KINDS * span(start, end) + kind;
  }

  private void weigh(int start, int end) {
    boolean word = end - start == 1;
    double children = word ? 0 : NONE;
    for (int split = start + 1; split < end; split++) {
      children = max(children, best[vertex(start, split, TREE)] + best[vertex(split, end, LIST)]);
    }
    int at = vertex(start, end, 0);
    best[at + LABEL] = table.best(start, end);
    best[at + CHILDREN] = children;
    best[at + TREE] = max(word ? 0 : NONE, table.best(start, end) + children);
    best[at + LIST] = max(children, best[at + TREE]);
  }

  @Override
  protected double best(int vertex) {
    return best[vertex];
  }

  @Override
  public void edgesInto(int vertex, Edges out) {
    int start = from(vertex);
    int end = to(vertex);
    int word = 2 * start + 1;
    if (vertex < firstSpan) {
      out.add(vertex, firstWordOp + vertex, vertex == word ? vertex - 1 : -1, -1);
      return;
    }
    int kind = vertex == root() ? TREE : (vertex - firstSpan) % KINDS;
    if (kind == LABEL) {
      table.edges(start, end, vertex, out);
    } else if (kind == TREE) {
      // A tie goes to the tree with fewer nodes.
      if (end - start == 1 && vertex != root()) out.add(vertex, firstWordOp - 1, word, -1);
      join(vertex, Join.PARENT, vertex(start, end, LABEL), vertex(start, end, CHILDREN), out);
    } else {
      for (int split = start + 1; split < end; split++) {
        join(
            vertex,
            kind == LIST ? Join.LIST : Join.CHILDREN,
            vertex(start, split, TREE),
            vertex(split, end, LIST),
            out);
      }
      if (kind == LIST) join(vertex, Join.LIST, vertex(start, end, TREE), -1, out);
      if (kind == CHILDREN && end - start == 1) join(vertex, Join.CHILDREN, word, -1, out);
    }
  }

  @Override
  public int root() {
    return firstSpan + KINDS * starts.length;
  }

  @Override
  public int blocks() {
    return root() + 1;
  }

  @Override
  public EdgeOps ops() {
    return ops;
  }

  @Override
  public int from(int vertex) {
    return vertex < firstSpan
        ? vertex / 2
        : vertex == root() ? 0 : starts[(vertex - firstSpan) / KINDS];
  }

  @Override
  public int to(int vertex) {
    return vertex < firstSpan
        ? vertex / 2 + 1
        : vertex == root() ? words : ends[(vertex - firstSpan) / KINDS];
  }
}
