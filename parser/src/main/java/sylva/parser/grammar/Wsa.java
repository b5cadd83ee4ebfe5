package sylva.parser.grammar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Components;
import sylva.logic.collections.Groups;
import sylva.logic.collections.Numbering;
import sylva.logic.unicode.Unicode;

/**
 * A weighted string automaton: a sentence, a lattice or a set of strings. It is trimmed, and its
 * states are numbered so that arcs lead only forward or within a component. Immutable.
 */
public final class Wsa {
  /** An arc; one with no word is empty. */
  public record Arc(int from, int to, @Nullable String word, double logWeight) {}

  private final List<Arc> arcs = new ArrayList<>();
  private final Map<Integer, Double> finals = new TreeMap<>();
  private final int[] names;
  private final int[] firstOfComponent;
  private final int[] lastOfComponent;
  private final int start;
  private final boolean cyclic;
  private final boolean hasFinalState;

  /** States may have any numbers. Negative ones are for states that no user named. */
  public Wsa(int initial, List<Arc> all, Map<Integer, Double> accepting) {
    Numbering<Integer> states = new Numbering<>();
    states.add(initial);
    List<Arc> live =
        all.stream()
            .filter(arc -> arc.logWeight() > Double.NEGATIVE_INFINITY)
            .map(
                arc ->
                    new Arc(
                        states.add(arc.from()), states.add(arc.to()), arc.word(), arc.logWeight()))
            .toList();
    int[] ends =
        accepting.entrySet().stream()
            .filter(end -> end.getValue() > Double.NEGATIVE_INFINITY)
            .mapToInt(end -> states.add(end.getKey()))
            .toArray();
    hasFinalState = ends.length > 0;
    BitSet useful = reached(states.size(), new int[] {0}, live, true);
    useful.and(reached(states.size(), ends, live, false));
    useful.set(0);
    List<Arc> kept =
        live.stream().filter(arc -> useful.get(arc.from()) && useful.get(arc.to())).toList();
    Components components =
        new Components(
            states.size(), kept.size(), arc -> kept.get(arc).from(), arc -> kept.get(arc).to());
    int[] number = new int[states.size()];
    names = new int[useful.cardinality()];
    firstOfComponent = new int[names.length];
    lastOfComponent = new int[names.length];
    int next = 0;
    for (int c = components.count() - 1; c >= 0; c--) {
      int first = next;
      for (int state : components.members(c)) {
        if (!useful.get(state)) continue;
        number[state] = next;
        names[next++] = states.get(state);
      }
      Arrays.fill(firstOfComponent, first, next, first);
      Arrays.fill(lastOfComponent, first, next, next - 1);
    }
    for (Arc arc : kept) {
      arcs.add(new Arc(number[arc.from()], number[arc.to()], arc.word(), arc.logWeight()));
    }
    for (int end : ends) {
      if (useful.get(end)) finals.put(number[end], requireNonNull(accepting.get(states.get(end))));
    }
    start = number[0];
    cyclic = IntStream.range(0, components.count()).anyMatch(components::isCyclic);
  }

  public static Wsa of(List<String> words) {
    return new Wsa(
        0,
        IntStream.range(0, words.size())
            .mapToObj(i -> new Arc(i, i + 1, Unicode.nfc(words.get(i)), 0))
            .toList(),
        Map.of(words.size(), 0.0));
  }

  private static BitSet reached(int states, int[] seeds, List<Arc> arcs, boolean forward) {
    Groups out =
        new Groups(states, arcs.size(), arc -> forward ? arcs.get(arc).from() : arcs.get(arc).to());
    BitSet reached = new BitSet();
    IntArrayStack pending = IntArrayStack.newStackWith(seeds.clone());
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (reached.get(state)) continue;
      reached.set(state);
      for (int arc : out.members(state)) {
        pending.push(forward ? arcs.get(arc).to() : arcs.get(arc).from());
      }
    }
    return reached;
  }

  public int states() {
    return names.length;
  }

  public int start() {
    return start;
  }

  public List<Arc> arcs() {
    return Collections.unmodifiableList(arcs);
  }

  /** Returns the log weight of each final state. */
  public Map<Integer, Double> finals() {
    return Collections.unmodifiableMap(finals);
  }

  /** Returns the number that the input gave a state. */
  public int name(int state) {
    return names[state];
  }

  public int firstOfComponent(int state) {
    return firstOfComponent[state];
  }

  public int lastOfComponent(int state) {
    return lastOfComponent[state];
  }

  public boolean isCyclic() {
    return cyclic;
  }

  /** Tells whether some state was given as final, even one that no path reaches. */
  public boolean hasFinalState() {
    return hasFinalState;
  }

  public boolean hasEmptyArcs() {
    return arcs.stream().anyMatch(arc -> arc.word() == null);
  }

  /** Tells whether every arc reads a word and leads forward. */
  public boolean isOrdered() {
    return !cyclic && !hasEmptyArcs();
  }

  /** Returns the arcs, by their indices, grouped by the state that they leave. */
  public Groups arcsOut() {
    return new Groups(states(), arcs.size(), arc -> arcs.get(arc).from());
  }

  /** Returns this automaton with more arcs, whose states are given by {@link #name}. */
  public Wsa plus(List<Arc> more) {
    return rebuilt(UnaryOperator.identity(), more);
  }

  /** Returns this automaton with other words. The arcs keep their numbers. */
  public Wsa relabelled(UnaryOperator<String> words) {
    return rebuilt(words, List.of());
  }

  private Wsa rebuilt(UnaryOperator<String> words, List<Arc> more) {
    Map<Integer, Double> accepting = new TreeMap<>();
    finals.forEach((state, logWeight) -> accepting.put(name(state), logWeight));
    Stream<Arc> own =
        arcs.stream()
            .map(
                arc ->
                    new Arc(
                        name(arc.from()),
                        name(arc.to()),
                        arc.word() == null ? null : words.apply(arc.word()),
                        arc.logWeight()));
    return new Wsa(name(start), Stream.concat(own, more.stream()).toList(), accepting);
  }
}
