package sylva.parser.grammar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;
import sylva.parser.algebra.TreeOp;
import sylva.parser.graph.Yield;
import sylva.parser.semiring.Semirings;

/**
 * A weighted tree automaton, read as a grammar. A context-free grammar is the case in which each
 * rule's state and label agree. Immutable.
 *
 * @param file where it was read from, for messages
 * @param lexicon where its words were read from, if they have a file of their own
 * @param shapes whether unknown words are read as their {@link WordShapes}
 * @param formalism what kind of grammar it is
 */
public record Wta(
    String file,
    @Nullable String lexicon,
    List<State> states,
    List<Production> productions,
    int start,
    boolean shapes,
    Formalism formalism) {
  /** What a state derives. */
  public enum Kind {
    /** Trees. */
    TREE,
    /** Trees, for a part of a rule whose right side is deep. */
    PART,
    /**
     * Lists of one or more siblings. It stands last in a right side, or in an LCFRS first of two.
     */
    LIST,
    /** The leaf that is its name. */
    WORD,
    /** Any unknown word of the shape that is its name. */
    SHAPE,
    /** The leaf {@code ε}. */
    EMPTY,
    /** A hole of a context, such as the foot of an auxiliary tree. */
    HOLE;

    /** Tells whether a state of this kind is a leaf, rather than the left side of rules. */
    public boolean isLeaf() {
      return this == WORD || this == SHAPE || this == EMPTY || this == HOLE;
    }
  }

  /** A state, which no other of its kind shares a name with. */
  public record State(Kind kind, String name) {
    public boolean isLeaf() {
      return kind.isLeaf();
    }

    /** Returns the operation that makes a word, a shape or the empty leaf. */
    TreeOp.Leaf toLeaf() {
      return new TreeOp.Leaf(TreeOp.Leaf.Kind.valueOf(kind.name()), name);
    }

    // Spelled out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that && kind == that.kind && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode() * 8 + kind.ordinal();
    }
  }

  /**
   * A rule with at least one child. With a label it makes a node. Without one, a list state's rule
   * gives siblings, and another state's passes on the tree of its one child, or plugs its second
   * child into the hole of its first.
   *
   * @param line where its file states it, or 0
   * @param inLexicon whether that file is the lexicon
   * @param pieces how the children's strings make its own; null if each is one piece and they stand
   *     side by side
   * @param notes what else its source says of it, by key; they follow it into products and files
   */
  public record Production(
      int state,
      @Nullable String label,
      List<Integer> children,
      double logWeight,
      long line,
      boolean inLexicon,
      @Nullable Yield pieces,
      Map<String, String> notes) {
    /** The note that names the rule of the source which this one starts, if that is deeper. */
    public static final String NAME = "name";

    /** The note that gives, between spaces, the relations of the nodes that this makes first. */
    public static final String RELATIONS = "relations";

    /** The note that gives the relation of this rule's own node. */
    public static final String RELATION = "relation";

    public Production weighing(double other) {
      return new Production(state, label, children, other, line, inLexicon, pieces, notes);
    }

    public Production with(List<Integer> others) {
      return new Production(state, label, others, logWeight, line, inLexicon, pieces, notes);
    }

    public Production with(@Nullable Yield other) {
      return new Production(
          state,
          label,
          children,
          logWeight,
          line,
          inLexicon,
          Yield.concatenation(children.size()).equals(other) ? null : other,
          notes);
    }

    public Production noting(Map<String, String> other) {
      return new Production(state, label, children, logWeight, line, inLexicon, pieces, other);
    }
  }

  public boolean plugs(Production rule) {
    return rule.label() == null
        && rule.children().size() == 2
        && state(rule.state()).kind() != Kind.LIST;
  }

  public boolean hasHoles() {
    return states.stream().anyMatch(state -> state.kind() == Kind.HOLE)
        || productions.stream().anyMatch(this::plugs);
  }

  public State state(int number) {
    return states.get(number);
  }

  public Wta with(List<Production> others) {
    return new Wta(file, lexicon, states, List.copyOf(others), start, shapes, formalism);
  }

  /** Returns the grammar with other states under the same numbers. */
  public Wta withStates(List<State> others) {
    return new Wta(file, lexicon, List.copyOf(others), productions, start, shapes, formalism);
  }

  public Wta withStart(int state) {
    return new Wta(file, lexicon, states, productions, state, shapes, formalism);
  }

  /**
   * Returns the proper grammar whose rules weigh as they were counted. A state that was never used
   * keeps the ratios of its rules.
   */
  public Wta weighedByCounts(double[] counts) {
    BitSet used = new BitSet();
    for (int rule = 0; rule < counts.length; rule++) {
      if (counts[rule] > 0) used.set(productions.get(rule).state());
    }
    List<Production> weighed = new ArrayList<>(productions);
    for (int rule = 0; rule < counts.length; rule++) {
      if (used.get(weighed.get(rule).state())) {
        weighed.set(rule, weighed.get(rule).weighing(Math.log(counts[rule])));
      }
    }
    return with(weighed).proper();
  }

  /**
   * Returns this grammar knowing another's words and shapes, so that it reads each word as that
   * does.
   */
  public Wta readingAs(Wta other) {
    if (!other.shapes) return this;
    Set<State> all = new LinkedHashSet<>(states);
    other.states.stream().filter(State::isLeaf).forEach(all::add);
    return new Wta(file, lexicon, List.copyOf(all), productions, start, true, formalism);
  }

  /** Returns the logarithm of the sum of each state's rules. */
  public double[] logTotals() {
    double[] totals = new double[states.size()];
    Arrays.fill(totals, Double.NEGATIVE_INFINITY);
    for (Production rule : productions) {
      totals[rule.state()] = Semirings.LOG_INSIDE.plus(totals[rule.state()], rule.logWeight());
    }
    return totals;
  }

  /** Returns the grammar with each state's rules scaled to sum to 1. */
  public Wta proper() {
    double[] totals = logTotals();
    return with(
        productions.stream()
            .map(
                rule ->
                    Double.isFinite(totals[rule.state()])
                        ? rule.weighing(rule.logWeight() - totals[rule.state()])
                        : rule)
            .toList());
  }

  /** Collects states and rules. Not thread-safe. */
  public static final class Builder {
    private static final int BYTES_PER_RULE = 100;
    private final String file;
    private final Numbering<State> states = new Numbering<>();
    private final List<Production> productions = new ArrayList<>();

    private @Nullable String lexicon;

    public Builder(String file) {
      this.file = file;
    }

    /** Says that the rules from now on come from another file. */
    public void startLexicon(String name) {
      lexicon = name;
    }

    /**
     * A word of nothing but white space matches no word of the input, and so is the leaf {@code ε}.
     */
    public int state(Kind kind, String name) {
      if (kind == Kind.WORD && Unicode.strip(name).isEmpty()) return state(Kind.EMPTY, Tree.EMPTY);
      return states.add(new State(kind, name));
    }

    public int state(TreeOp.Leaf leaf) {
      return state(Kind.valueOf(leaf.kind().name()), leaf.name());
    }

    /** Returns a state that is new, named as wished or with a number added. */
    public int fresh(Kind kind, String wish) {
      String name = wish;
      for (int n = states.size(); states.find(new State(kind, name)) >= 0; n++) {
        name = wish + "#" + n;
      }
      return state(kind, name);
    }

    public Kind kind(int state) {
      return states.get(state).kind();
    }

    public String name(int state) {
      return states.get(state).name();
    }

    /** Adds a rule. One with no children gets the child {@code ε}. */
    public void add(
        int state, @Nullable String label, List<Integer> children, double logWeight, long line) {
      Limits.memory((long) BYTES_PER_RULE * productions.size());
      productions.add(
          new Production(
              state,
              label,
              children.isEmpty() ? List.of(state(Kind.EMPTY, Tree.EMPTY)) : List.copyOf(children),
              logWeight,
              line,
              lexicon != null,
              null,
              Map.of()));
    }

    /** Changes the rule that was added last. */
    public void amend(UnaryOperator<Production> change) {
      productions.set(
          productions.size() - 1, change.apply(productions.get(productions.size() - 1)));
    }

    public Wta build(int start, boolean shapes, Formalism formalism) {
      return new Wta(
          file,
          lexicon,
          List.copyOf(states.values()),
          List.copyOf(productions),
          start,
          shapes,
          formalism);
    }
  }
}
