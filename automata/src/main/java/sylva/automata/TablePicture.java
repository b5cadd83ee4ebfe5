package sylva.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sylva.automata.engine.Position;
import sylva.automata.engine.Table;
import sylva.automata.engine.TreeAutomaton;
import sylva.logic.text.Dot;

/** A small minimal automaton as text and as a graph. */
final class TablePicture {
  static final int MAX_PAIRS = 400;
  private static final int MAX_LINES = 60;

  private final List<String> lines = new ArrayList<>();
  private final Dot dot = new Dot();

  private TablePicture(Table table) {
    for (Position position : Position.values()) {
      for (int child : table.states(Position.FIRST)) {
        for (int sibling :
            position == Position.ROOT
                ? new int[] {TreeAutomaton.NIL}
                : table.states(Position.LATER)) {
          table
              .guards(position, child, sibling)
              .forEach((state, guard) -> add(position, child, sibling, guard, state));
        }
      }
    }
  }

  static @Nullable TablePicture ifSmall(Table table) {
    return (long) table.states(Position.FIRST).length * table.states(Position.LATER).length
            > MAX_PAIRS
        ? null
        : new TablePicture(table);
  }

  private void add(Position position, int child, int sibling, String guard, int state) {
    String place = position.name().toLowerCase(Locale.ROOT);
    String below = name(Position.FIRST, child);
    String beside = name(Position.LATER, sibling);
    String result = name(position, state);
    String id = "t" + lines.size();
    lines.add(
        String.format(
                Locale.ROOT,
                "%-5s (%s, %s) -> %-6s %s",
                place,
                below,
                beside,
                result,
                guard.equals("true") ? "" : "if " + guard)
            .stripTrailing());
    dot.node(id, place + (guard.equals("true") ? "" : ": " + guard), "shape=box");
    dot.arc(below, id, "child", "");
    if (position != Position.ROOT) dot.arc(beside, id, "sibling", "style=dashed");
    dot.arc(id, result, "", "penwidth=2");
  }

  private static String name(Position position, int state) {
    if (TreeAutomaton.isDecided(state)) return state == TreeAutomaton.ACCEPT ? "accept" : "reject";
    return (position == Position.FIRST ? "c" : "s") + Math.max(0, state - TreeAutomaton.ACCEPT);
  }

  boolean isShort() {
    return lines.size() <= MAX_LINES;
  }

  List<String> lines() {
    return lines;
  }

  String dot() {
    return dot.toString();
  }
}
