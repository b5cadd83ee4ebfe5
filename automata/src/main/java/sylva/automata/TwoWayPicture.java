package sylva.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sylva.automata.engine.TwoWayAutomaton;
import sylva.logic.collections.Numbering;
import sylva.logic.formula.Closure.Kind;
import sylva.logic.formula.NormalForm;
import sylva.logic.text.Dot;

/** A 2ATA as text and as a graph. */
final class TwoWayPicture {
  private final List<String> closure = new ArrayList<>();
  private final List<String> transitions = new ArrayList<>();
  private final Dot dot = new Dot();

  TwoWayPicture(TwoWayAutomaton automaton, NormalForm normalizer) {
    Numbering<Integer> states = new Numbering<>();
    states.add(automaton.initial());
    for (int i = 0; i < states.size(); i++) {
      int state = states.get(i);
      int equation = state >> 1;
      boolean dual = (state & 1) != 0;
      Kind kind = automaton.kind(equation);
      String name = "q" + i;
      String formula = normalizer.of(automaton.formula(state)).brief();
      String move = !kind.isMove() ? "" : (dual ? "[" : "<") + name(kind) + (dual ? "]" : ">");
      List<String> targets = new ArrayList<>();
      for (int operand : automaton.operands(equation)) {
        String target =
            "q"
                + states.add(
                    dual && (kind != Kind.IFF || targets.isEmpty()) ? operand ^ 1 : operand);
        targets.add(move + target);
        dot.arc(name, target, move, "");
      }
      boolean universal = kind == (dual ? Kind.OR : Kind.AND);
      String right =
          targets.isEmpty()
              ? formula
              : String.join(kind == Kind.IFF ? " <-> " : universal ? " & " : " | ", targets);
      int stratum = automaton.stratum(equation);
      String loop =
          automaton.loops(stratum)
              ? "stratum " + stratum + ", " + (dual ? "greatest" : "least") + " fixed point"
              : "";
      closure.add(String.format(Locale.ROOT, "%-4s %s", name, formula));
      transitions.add(
          String.format(Locale.ROOT, "%-4s = %-24s %s", name, right, loop).stripTrailing());
      dot.node(
          name,
          name + "\n" + formula,
          (universal ? "shape=box" : "shape=box, style=rounded") + (i == 0 ? ", penwidth=2" : ""));
    }
  }

  private static String name(Kind move) {
    return switch (move) {
      case CHILD -> "down;first?";
      case PARENT -> "first?;up";
      case NEXT -> "right";
      default -> "left";
    };
  }

  List<String> closure() {
    return List.copyOf(closure);
  }

  List<String> transitions() {
    return List.copyOf(transitions);
  }

  String dot() {
    return dot.toString();
  }
}
