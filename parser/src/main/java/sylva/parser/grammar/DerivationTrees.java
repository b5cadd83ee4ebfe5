package sylva.parser.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOp;

/** Reads off a derivation of a tree-adjoining grammar which elementary tree went where. */
public final class DerivationTrees {
  /** An elementary tree in use, with those that are attached to it. */
  private record Use(String label, int[] address, List<Use> attached) {}

  /**
   * A step still to be read: the tree that it is part of, and the address at which a new tree would
   * go.
   */
  private record Pending(int step, Use owner, @Nullable String address) {}

  private DerivationTrees() {}

  /**
   * Returns a tree of the elementary trees' names, each but the root with a colon and its Gorn
   * address in its parent; null unless the grammar has elementary trees.
   */
  public static @Nullable Tree of(Derivation derivation, Wta grammar) {
    if (derivation.steps().stream().noneMatch(op -> elementary(op, grammar) != null)) {
      return null;
    }
    int[] ends = derivation.ends();
    List<Use> uses = new ArrayList<>();
    Deque<Pending> pending =
        new ArrayDeque<>(List.of(new Pending(0, new Use("", new int[0], new ArrayList<>()), null)));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      EdgeOp op = derivation.steps().get(next.step());
      Wta.Elementary part = elementary(op, grammar);
      Use owner = next.owner();
      if (part != null && part.address() == null) {
        owner = use(part.tree(), next.address());
        next.owner().attached().add(owner);
        uses.add(owner);
      }
      if (op.tails() == 2) pending.push(new Pending(ends[next.step() + 1], owner, null));
      if (op.tails() > 0) {
        pending.push(
            new Pending(next.step() + 1, owner, part == null ? next.address() : part.address()));
      }
    }
    IdentityHashMap<Use, Tree> built = new IdentityHashMap<>();
    for (int i = uses.size() - 1; i >= 0; i--) {
      Use use = uses.get(i);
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

  private static Use use(String tree, @Nullable String address) {
    return address == null
        ? new Use(tree, new int[0], new ArrayList<>())
        : new Use(
            tree + ":" + address,
            Arrays.stream(address.split("\\.", -1)).mapToInt(Integer::parseInt).toArray(),
            new ArrayList<>());
  }

  private static Wta.@Nullable Elementary elementary(EdgeOp op, Wta grammar) {
    return op.production() < 0 ? null : grammar.productions().get(op.production()).elementary();
  }
}
