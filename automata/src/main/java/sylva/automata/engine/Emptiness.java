package sylva.automata.engine;

import static java.util.Objects.requireNonNull;
import static sylva.automata.engine.TreeAutomaton.ACCEPT;
import static sylva.automata.engine.TreeAutomaton.ANY_LETTER;
import static sylva.automata.engine.TreeAutomaton.NIL;
import static sylva.automata.engine.TreeAutomaton.REJECT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.PossibleLetters;
import sylva.automata.bdd.Bdd;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;

/**
 * Finds a smallest accepted tree, by reaching states in order of the size of their smallest
 * subtrees. A state is dropped when one that is no larger dominates it, which keeps an antichain
 * and often a tiny part of the automaton.
 */
public final class Emptiness {
  private static final int MAX_WITNESS = 1_000_000;

  /** A smallest binary subtree in a state; with no child and sibling, the missing subtree. */
  private record Found(
      Position position, int state, long size, @Nullable Found child, @Nullable Found sibling) {}

  /** Subtrees of one size as children, to be combined with those of one size as siblings. */
  private record Task(List<Found> children, List<Found> siblings) {}

  private final class Sort {
    final Position position;
    final List<List<Found>> levels = new ArrayList<>();
    final IntArrayList kept = new IntArrayList();
    final IntHashSet seen = new IntHashSet();
    List<Found> fresh = new ArrayList<>();

    Sort(Position position) {
      this.position = position;
      seen.add(~REJECT);
    }

    void combine(Found child, Found sibling, long size) {
      bdd.leaves(
          transition(position, child, sibling),
          seen,
          state -> offer(new Found(position, state, size, child, sibling)));
    }

    void offer(Found found) {
      bdd.charge(kept.size() + 2L * fresh.size());
      for (int i = 0; i < kept.size(); i++) {
        if (automaton.dominates(position, kept.get(i), found.state())) return;
      }
      for (Found other : fresh) {
        if (automaton.dominates(position, other.state(), found.state())) return;
      }
      fresh.removeIf(other -> automaton.dominates(position, found.state(), other.state()));
      fresh.add(found);
    }
  }

  private final TreeAutomaton automaton;
  private final Bdd bdd;
  private final PossibleLetters letters;
  private final Sort first = new Sort(Position.FIRST);
  private final Sort later = new Sort(Position.LATER);
  private final TreeMap<Long, List<Task>> agenda = new TreeMap<>();

  private Emptiness(TreeAutomaton automaton) {
    this.automaton = automaton;
    this.bdd = automaton.space.bdd;
    this.letters = automaton.space.possible();
  }

  /** The automaton's workspace must be one for proofs. */
  public static Optional<Tree> smallest(TreeAutomaton automaton) {
    return new Emptiness(automaton).search();
  }

  private Optional<Tree> search() {
    Found missing = new Found(Position.LATER, NIL, 0, null, null);
    first.fresh.add(missing);
    later.fresh.add(missing);
    while (true) {
      for (Found child : first.fresh) {
        Found root = new Found(Position.ROOT, ACCEPT, child.size() + 1, child, missing);
        if (condition(root) != Bdd.FALSE) return Optional.of(tree(root));
      }
      commit(first, later);
      commit(later, first);
      Map.Entry<Long, List<Task>> next = agenda.pollFirstEntry();
      if (next == null) return Optional.empty();
      for (Task task : next.getValue()) {
        for (Found child : task.children()) {
          for (Found sibling : task.siblings()) {
            first.combine(child, sibling, next.getKey());
            later.combine(child, sibling, next.getKey());
          }
        }
      }
    }
  }

  private void commit(Sort sort, Sort other) {
    List<Found> level = sort.fresh;
    if (level.isEmpty()) return;
    sort.fresh = new ArrayList<>();
    sort.levels.add(level);
    boolean children = sort.position == Position.FIRST;
    long size = level.get(0).size();
    // Having no children stands for no real children, since a leaf has other letters.
    if (size > 0 || !children) {
      for (Found found : level) sort.kept.add(found.state());
    }
    bdd.charge(other.levels.size());
    for (List<Found> partners : other.levels) {
      long total = Math.min(size + partners.get(0).size() + 1, Long.MAX_VALUE / 4);
      agenda
          .computeIfAbsent(total, key -> new ArrayList<>())
          .add(children ? new Task(level, partners) : new Task(partners, level));
    }
  }

  private int transition(Position position, Found child, Found sibling) {
    bdd.charge(1);
    return bdd.ite(
        letters.ofNodes(child.size() == 0),
        automaton.step(position, ANY_LETTER, child.state(), sibling.state()),
        ~REJECT);
  }

  private int condition(Found node) {
    return bdd.where(
        transition(node.position(), requireNonNull(node.child()), requireNonNull(node.sibling())),
        node.state());
  }

  private Tree tree(Found root) {
    if (root.size() > MAX_WITNESS) {
      throw new InputException(
          "there is such a tree, but the smallest has "
              + root.size()
              + " nodes, and "
              + MAX_WITNESS
              + " is the limit");
    }
    Set<Found> used = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Found> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Found node = pending.pop();
      if (node.size() > 0 && used.add(node)) {
        pending.addAll(List.of(requireNonNull(node.child()), requireNonNull(node.sibling())));
      }
    }
    IdentityHashMap<Found, Tree> built = new IdentityHashMap<>();
    for (Found node : used.stream().sorted(Comparator.comparingLong(Found::size)).toList()) {
      List<Tree> children = new ArrayList<>();
      for (Found child = node.child(); child != null && child.size() > 0; child = child.sibling()) {
        children.add(requireNonNull(built.get(child)));
      }
      built.put(node, letters.plainest(condition(node), children));
    }
    return requireNonNull(built.get(root));
  }
}
