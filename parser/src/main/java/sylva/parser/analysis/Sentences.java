package sylva.parser.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import sylva.automata.bdd.Bdd;
import sylva.logic.core.Budget;
import sylva.logic.streams.Lazy;
import sylva.parser.grammar.Multiwords;
import sylva.parser.grammar.Wsa;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Edges;
import sylva.parser.graph.Hypergraph;
import sylva.parser.weights.Cycle;
import sylva.parser.weights.Solver;
import sylva.parser.weights.Values;

/**
 * The sentences of one length that have a derivation, and those that have several. It sums the
 * forest of a {@link WordClasses#lattice} in a semiring of sets of strings. A set is a decision
 * diagram over the bits of the class at each position, so its size follows the language's structure
 * and not its number of sentences. Not thread-safe.
 */
public final class Sentences implements Values {
  private final Hypergraph forest;
  private final Wsa lattice;
  private final WordClasses classes;
  private final int length;
  private final int bits;
  private final Bdd bdd;
  private final Budget budget;

  /** The vertices that the root reaches. The others would only cost work. */
  private final BitSet useful;

  /** By vertex, the strings with one derivation or more, and with two or more. */
  private final int[] some;

  private final int[] several;

  /** The forest's edges name the arcs of {@code lattice}. */
  public Sentences(Hypergraph forest, Wsa lattice, WordClasses classes, int length, Budget budget) {
    this.lattice = lattice;
    this.forest = forest;
    this.classes = classes;
    this.length = length;
    this.budget = budget;
    bits = Integer.SIZE - Integer.numberOfLeadingZeros(classes.firsts().size());
    bdd = new Bdd(budget);
    useful = reached();
    useful.set(forest.vertices());
    some = new int[forest.vertices() + 1];
    Arrays.fill(some, Bdd.FALSE);
    several = some.clone();
    new Solver(this, budget).inside(forest, 0);
  }

  private BitSet reached() {
    BitSet reached = new BitSet();
    reached.set(forest.root());
    Edges edges = new Edges();
    for (int block = forest.blocks() - 1; block >= 0; block--) {
      budget.check();
      forest.edges(block, edges.cleared());
      for (boolean grew = true; grew; ) {
        grew = false;
        for (int slot = 0; slot < 2 * edges.size(); slot++) {
          int tail = edges.tail(slot);
          if (tail < 0 || reached.get(tail) || !reached.get(edges.head(slot >> 1))) continue;
          reached.set(tail);
          grew |= tail >= forest.start(block);
        }
      }
    }
    return reached;
  }

  /** Lists the sentences lazily, in the order of their words. */
  public Iterator<List<String>> all() {
    return completions(List.of(), some[forest.root()], classes.words());
  }

  /**
   * Lists those with several derivations, and only those that have the first word of each class.
   */
  public Iterator<List<String>> withSeveralDerivations() {
    return completions(List.of(), several[forest.root()], classes.firsts());
  }

  private Iterator<List<String>> completions(List<String> prefix, int set, List<String> words) {
    if (set == Bdd.FALSE) return Collections.emptyIterator();
    if (prefix.size() == length) return List.of(prefix).iterator();
    budget.check();
    int end = bits * (prefix.size() + 1);
    return Lazy.flatMap(
        words.iterator(),
        word -> {
          int code = classes.of(word);
          int rest = bdd.restrict(set, end, variable -> (code >> (end - 1 - variable) & 1) != 0);
          return rest == Bdd.FALSE
              ? Collections.emptyIterator()
              : completions(Stream.concat(prefix.stream(), Stream.of(word)).toList(), rest, words);
        });
  }

  @Override
  public void add(int slot, int op, int left, int right) {
    if (!useful.get(slot)) return;
    int made = left < 0 ? read(forest.ops().get(op)) : some[left];
    int twice = left < 0 ? Bdd.FALSE : several[left];
    if (right >= 0) {
      twice =
          bdd.or(
              bdd.and(twice, some[right]),
              several[right] == Bdd.FALSE ? Bdd.FALSE : bdd.and(made, several[right]));
      made = bdd.and(made, some[right]);
    }
    several[slot] = bdd.or(several[slot], bdd.or(twice, bdd.and(some[slot], made)));
    some[slot] = bdd.or(some[slot], made);
  }

  /** Returns the strings that have the words of an edge's arcs in their places. */
  private int read(EdgeOp op) {
    int all = Bdd.TRUE;
    for (int number : op.arcs()) {
      Wsa.Arc arc = lattice.arcs().get(number);
      List<String> words = Multiwords.parts(Objects.requireNonNull(arc.word()));
      int set = Bdd.TRUE;
      for (int at = bits * words.size() - 1; at >= 0; at--) {
        boolean one = (classes.of(words.get(at / bits)) >> (bits - 1 - at % bits) & 1) != 0;
        set =
            bdd.node(
                bits * lattice.name(arc.from()) + at, one ? Bdd.FALSE : set, one ? set : Bdd.FALSE);
      }
      all = bdd.and(all, set);
    }
    return all;
  }

  /** The sets only grow, and are finite, so sweeps come to an end. */
  @Override
  public void solve(Cycle cycle, Budget unused) {
    int[] members = cycle.members;
    int[] heldSome = Arrays.stream(members).map(member -> some[member]).toArray();
    int[] heldSeveral = Arrays.stream(members).map(member -> several[member]).toArray();
    // A member is summed anew from what all held after the last sweep, itself included, so it needs
    // a slot apart.
    int spare = some.length - 1;
    for (boolean grew = useful.get(members[0]); grew; ) {
      budget.check();
      grew = false;
      for (int m = 0; m < members.length; m++) {
        some[spare] = heldSome[m];
        several[spare] = heldSeveral[m];
        for (int e = cycle.offsets[m]; e < cycle.offsets[m + 1]; e++) {
          add(spare, cycle.edges.op(e), cycle.edges.left(e), cycle.edges.right(e));
        }
        grew |= some[members[m]] != some[spare] || several[members[m]] != several[spare];
        some[members[m]] = some[spare];
        several[members[m]] = several[spare];
      }
    }
  }

  @Override
  public boolean isZero(int slot) {
    return some[slot] == Bdd.FALSE;
  }

  @Override
  public void clear(int slot) {
    some[slot] = Bdd.FALSE;
    several[slot] = Bdd.FALSE;
  }

  @Override
  public void reserve(int slots) {
    Objects.checkIndex(slots, some.length);
  }
}
