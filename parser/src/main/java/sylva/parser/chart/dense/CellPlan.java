package sylva.parser.chart.dense;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.parser.product.Condition;

/**
 * Says, for one input and one kind of pass, by which rules each cell is made. A node that is
 * required empties the cells that cross it. Immutable.
 */
final class CellPlan {
  final DenseGrammar grammar;
  final Trellis input;
  final CellRules ordinary;

  /** By cell. */
  private final IntObjectHashMap<CellRules> special = new IntObjectHashMap<>();

  /** The start and end of each required node. */
  private final IntArrayList required;

  private CellPlan(DenseGrammar grammar, Trellis input, CellRules ordinary, IntArrayList required) {
    this.grammar = grammar;
    this.input = input;
    this.ordinary = ordinary;
    this.required = required;
  }

  /** Returns null if the pass cannot be made. The conditions are on spans of one word or more. */
  static @Nullable CellPlan of(
      DenseGrammar grammar,
      Trellis given,
      Weighing weighing,
      List<Condition.Span> spans,
      Budget budget) {
    CellRules ordinary = grammar.rules(weighing, List.of(), budget);
    if (ordinary == null) return null;
    Trellis input = given;
    IntArrayList required = new IntArrayList();
    Map<Integer, List<Condition.Span>> byCell = new HashMap<>();
    for (Condition.Span span : spans) {
      int from = input.state(span.from());
      int to = input.state(span.to());
      boolean exists = from >= 0 && from < to;
      if (exists) {
        byCell.computeIfAbsent(Trellis.cell(from, to), cell -> new ArrayList<>()).add(span);
      }
      if (!span.required()) continue;
      input = exists ? input.through(from).through(to) : input.through(-1);
      required.with(from, to);
    }
    CellPlan plan = new CellPlan(grammar, input, ordinary, required);
    for (Map.Entry<Integer, List<Condition.Span>> cell : byCell.entrySet()) {
      CellRules rules = grammar.rules(weighing, cell.getValue(), budget);
      if (rules == null) return null;
      plan.special.put(cell.getKey(), rules);
    }
    return plan;
  }

  /** Returns the rules of a cell, or null if it must stay empty. */
  @Nullable CellRules at(int from, int to) {
    for (int i = 0; i < required.size(); i += 2) {
      int start = required.get(i);
      int end = required.get(i + 1);
      if ((from < start && start < to && to < end) || (start < from && from < end && end < to)) {
        return null;
      }
    }
    CellRules own = special.isEmpty() ? null : special.get(Trellis.cell(from, to));
    return own != null ? own : ordinary;
  }

  /** Returns the number of slots of the largest cell. */
  int size() {
    int most = ordinary.size();
    for (CellRules rules : special.values()) most = Math.max(most, rules.size());
    return most;
  }
}
