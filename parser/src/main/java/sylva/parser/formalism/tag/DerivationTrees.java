package sylva.parser.formalism.tag;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOp;

/** Reads off a derivation of a tree-adjoining grammar which elementary tree went where. */
final class DerivationTrees {
  /** An elementary tree in use, with those that are attached to it. */
  private record Occurrence(String label, int[] address, List<Occurrence> attached) {}

  /**
   * A step still to be read: the tree that it is part of, and the address at which a new tree would
   * go.
   */
  private record Pending(int step, Occurrence owner, @Nullable String address) {}

  private DerivationTrees() {}

  /**
   * Returns a tree of the elementary trees' names, each but the root with a colon and its Gorn
   * address in its parent; null unless the grammar has elementary trees.
   */
  static @Nullable Tree of(Derivation derivation, Wta grammar) {
    if (derivation.steps().stream()
        .noneMatch(op -> notes(op, grammar).containsKey(Wta.Production.NAME))) {
      return null;
    }
    int[] ends = derivation.ends();
    List<Occurrence> uses = new ArrayList<>();
    Deque<Pending> pending =
        new ArrayDeque<>(
            List.of(new Pending(0, new Occurrence("", new int[0], new ArrayList<>()), null)));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      EdgeOp op = derivation.steps().get(next.step());
      Map<String, String> notes = notes(op, grammar);
      String started = notes.get(Wta.Production.NAME);
      String address = notes.get(TreeAdjoining.ADDRESS);
      Occurrence owner = next.owner();
      if (started != null) {
        owner = use(started, next.address());
        next.owner().attached().add(owner);
        uses.add(owner);
      }
      if (op.tails() == 2) pending.push(new Pending(ends[next.step() + 1], owner, null));
      if (op.tails() > 0) {
        pending.push(
            new Pending(next.step() + 1, owner, notes.isEmpty() ? next.address() : address));
      }
    }
    IdentityHashMap<Occurrence, Tree> built = new IdentityHashMap<>();
    for (int i = uses.size() - 1; i >= 0; i--) {
      Occurrence use = uses.get(i);
      built.put(
          use,
          Tree.of(
              use.label(),
              use.attached().stream()
                  .sorted((a, b) -> Arrays.compare(a.address(), b.address()))
                  .map(built::get)
                  .toList()));
    }
    return built.get(uses.get(0));
  }

  private static Occurrence use(String tree, @Nullable String address) {
    return address == null
        ? new Occurrence(tree, new int[0], new ArrayList<>())
        : new Occurrence(
            tree + ":" + address,
            Arrays.stream(address.split("\\.", -1)).mapToInt(Integer::parseInt).toArray(),
            new ArrayList<>());
  }

  private static Map<String, String> notes(EdgeOp op, Wta grammar) {
    return op.production() < 0 ? Map.of() : grammar.productions().get(op.production()).notes();
  }
}
