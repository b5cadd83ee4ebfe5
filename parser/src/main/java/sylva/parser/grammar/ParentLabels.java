package sylva.parser.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import sylva.parser.grammar.Wta.Production;

/**
 * The labels that can stand directly above what each state of a grammar derives. An argument stands
 * wherever a hole for it does. Immutable.
 */
final class ParentLabels {
  /**
   * Among the labels above a hole: it is the top of its context, and so stands wherever that does.
   * No label is blank.
   */
  private static final String TOP = "";

  private final Wta grammar;

  /** By state. Two labels are as good as more. */
  private final List<Set<String>> above = new ArrayList<>();

  /** By state and by the index of a hole in what it derives, the labels above that hole. */
  private final List<Map<Integer, Set<String>>> aboveHoles = new ArrayList<>();

  ParentLabels(Wta grammar) {
    this.grammar = grammar;
    for (Wta.State state : grammar.states()) {
      above.add(new TreeSet<>());
      aboveHoles.add(
          state.kind() == Wta.Kind.HOLE
              ? Map.of(grammar.formalism().holeIndex(state.name()), Set.of(TOP))
              : new HashMap<>(0));
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Production rule : grammar.productions()) {
        for (int i = 0; i < rule.children().size(); i++) changed |= spread(rule, i);
      }
    }
  }

  /**
   * Returns the labels that can stand above one of a rule's children; none if it is always dropped.
   */
  Set<String> of(Production rule, int child) {
    return instead(within(rule, child), above.get(rule.state()));
  }

  /** Returns the labels that the rule itself puts above a child. */
  private Set<String> within(Production rule, int child) {
    return child == 1 && grammar.plugs(rule)
        ? aboveHoles.get(rule.children().get(0)).getOrDefault(0, Set.of())
        : Set.of(rule.label() == null ? TOP : rule.label());
  }

  private static Set<String> instead(Set<String> labels, Set<String> ofTop) {
    Set<String> all = new TreeSet<>(labels);
    if (all.remove(TOP)) all.addAll(ofTop);
    return all;
  }

  /** Hands labels down to a child, and those above its holes up. Tells whether any is new. */
  private boolean spread(Production rule, int child) {
    int state = rule.children().get(child);
    boolean changed = above.get(state).size() < 2 && above.get(state).addAll(of(rule, child));
    if (aboveHoles.get(state).isEmpty() || within(rule, child).isEmpty()) return changed;
    int filled = child == 0 && grammar.plugs(rule) ? 1 : 0;
    for (Map.Entry<Integer, Set<String>> hole : Map.copyOf(aboveHoles.get(state)).entrySet()) {
      if (hole.getKey() < filled) continue;
      Set<String> labels = instead(hole.getValue(), within(rule, child));
      changed |=
          aboveHoles
              .get(rule.state())
              .computeIfAbsent(hole.getKey() - filled, index -> new HashSet<>())
              .addAll(labels);
    }
    return changed;
  }
}
