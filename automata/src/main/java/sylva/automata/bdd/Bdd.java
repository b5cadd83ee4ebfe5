package sylva.automata.bdd;

import static sylva.logic.collections.Ints.pair;

import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.support.Limits;

/**
 * A store of reduced, ordered, multi-terminal decision diagrams. A diagram is an int: a node if it
 * is not negative, and otherwise the leaf {@code ~value}. Lower variables come first. Equal
 * diagrams are equal ints. Nodes are never freed. Not thread-safe.
 *
 * <p>This is also where automata pay for their work, since all of it passes through here.
 */
public final class Bdd {
  public static final int FALSE = ~0;
  public static final int TRUE = ~1;

  /** The variable of a leaf: after all real ones. */
  public static final int LEAF = Integer.MAX_VALUE;

  /** No diagram, for a table that has none under a key. */
  public static final int NONE = Integer.MIN_VALUE;

  private static final int WORK_PER_STATE = 1500;
  private static final int LEAST_WORK = 1 << 22;
  private static final int CHECK_EVERY = 1 << 14;
  private static final int MAX_CACHE = 1 << 22;

  private Budget budget;
  private long allowance;
  private long untilCheck = CHECK_EVERY;

  /** Three ints a node: variable, low, high. */
  private int[] nodes = new int[3 * 256];

  private int size;

  /** Open addressing; a slot holds a node plus one. */
  private int[] unique = new int[512];

  /** Four ints an entry: condition plus one, then, else, result. */
  private int[] cache = new int[4 * 256];

  public Bdd(Budget budget) {
    this.budget = budget;
    this.allowance = fullAllowance();
  }

  public Budget budget() {
    return budget;
  }

  /** Starts afresh under a budget, with all the work that it allows. */
  public void renew(Budget fresh) {
    budget = fresh;
    allowance = fullAllowance();
  }

  /** Runs work under a smaller allowance. What it uses is deducted from the present one. */
  public <T extends @Nullable Object> T within(long limit, Supplier<T> work) {
    long held = Math.max(0, allowance - limit);
    allowance -= held;
    try {
      return work.get();
    } finally {
      allowance += held;
    }
  }

  /** Pays for work, in units of about one step of a diagram operation. */
  public void charge(long work) {
    allowance -= work;
    untilCheck -= work;
    if (untilCheck < 0) {
      untilCheck = CHECK_EVERY;
      budget.check();

      if (allowance < 0) throw Limits.tooMuchWork(budget);
    }
  }

  private long fullAllowance() {
    return Math.max(LEAST_WORK, (long) WORK_PER_STATE * budget.maxStates());
  }

  public int size() {
    return size;
  }

  public int variable(int f) {
    return f < 0 ? LEAF : nodes[3 * f];
  }

  /** Returns f with a variable, which no variable of f precedes, set to false. */
  public int low(int f, int variable) {
    return variable(f) == variable ? nodes[3 * f + 1] : f;
  }

  /** Returns f with a variable, which no variable of f precedes, set to true. */
  public int high(int f, int variable) {
    return variable(f) == variable ? nodes[3 * f + 2] : f;
  }

  /** Returns the diagram that tests a variable, which precedes all those of its branches. */
  public int node(int variable, int low, int high) {
    if (low == high) return low;
    int slot = slot(variable, low, high);
    if (unique[slot] != 0) return unique[slot] - 1;
    nodes = Limits.grow(nodes, 3L * size + 3);
    nodes[3 * size] = variable;
    nodes[3 * size + 1] = low;
    nodes[3 * size + 2] = high;
    unique[slot] = ++size;
    if (2 * size > unique.length) rehash();
    return size - 1;
  }

  private int slot(int variable, int low, int high) {
    int mask = unique.length - 1;
    int slot = hash(variable, low, high) & mask;
    for (int at = 3 * unique[slot] - 3; at >= 0; at = 3 * unique[slot] - 3) {
      if (nodes[at] == variable && nodes[at + 1] == low && nodes[at + 2] == high) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rehash() {
    Limits.memory(16L * unique.length);
    unique = new int[2 * unique.length];
    for (int f = 0; f < size; f++) {
      unique[slot(nodes[3 * f], nodes[3 * f + 1], nodes[3 * f + 2])] = f + 1;
    }
    if (cache.length < MAX_CACHE) cache = new int[2 * unique.length];
  }

  private static int hash(int a, int b, int c) {
    int mixed = (a * 0x9e3779b1 + b) * 0x85ebca6b + c;
    mixed = (mixed ^ (mixed >>> 15)) * 0xc2b2ae35;
    return mixed ^ (mixed >>> 16);
  }

  public static int constant(boolean value) {
    return value ? TRUE : FALSE;
  }

  public int literal(int variable) {
    return node(variable, FALSE, TRUE);
  }

  public int not(int f) {
    return ite(f, FALSE, TRUE);
  }

  public int and(int f, int g) {
    return f < g ? ite(f, g, FALSE) : ite(g, f, FALSE);
  }

  public int or(int f, int g) {
    return f < g ? ite(f, TRUE, g) : ite(g, TRUE, f);
  }

  public boolean implies(int f, int g) {
    return ite(f, g, TRUE) == TRUE;
  }

  /** If, then, else. The condition is Boolean; the branches may have any leaves. */
  public int ite(int f, int g, int h) {
    if (f == TRUE || g == h) return g;
    if (f == FALSE) return h;
    if (g == TRUE && h == FALSE) return f;
    int at = 4 * hash(f, g, h) & (cache.length - 1);
    if (cache[at] == f + 1 && cache[at + 1] == g && cache[at + 2] == h) return cache[at + 3];
    charge(1);
    int top = Math.min(variable(f), Math.min(variable(g), variable(h)));
    int result =
        node(
            top,
            ite(low(f, top), low(g, top), low(h, top)),
            ite(high(f, top), high(g, top), high(h, top)));
    at = 4 * hash(f, g, h) & (cache.length - 1);
    cache[at] = f + 1;
    cache[at + 1] = g;
    cache[at + 2] = h;
    cache[at + 3] = result;
    return result;
  }

  /**
   * The generalised cofactor (Coudert and Madre): equal to f where {@code care} holds, and
   * elsewhere to f at the nearest such point. It commutes with every other operation, so diagrams
   * built from constrained ones never tell apart points outside {@code care}.
   */
  public int constrain(int f, int care) {
    return constrain(f, care, new LongIntHashMap());
  }

  private int constrain(int f, int care, LongIntHashMap done) {
    if (f < 0 || care < 0) return f;
    int known = done.getIfAbsent(pair(f, care), NONE);
    if (known != NONE) return known;
    charge(1);
    int top = Math.min(variable(f), variable(care));
    int result;
    if (low(care, top) == FALSE) {
      result = constrain(high(f, top), high(care, top), done);
    } else if (high(care, top) == FALSE) {
      result = constrain(low(f, top), low(care, top), done);
    } else {
      result =
          node(
              top,
              constrain(low(f, top), low(care, top), done),
              constrain(high(f, top), high(care, top), done));
    }
    done.put(pair(f, care), result);
    return result;
  }

  /** Replaces each variable from {@code first} on by a Boolean diagram, all at once. */
  public int compose(int f, int first, IntUnaryOperator replacement) {
    if (f < 0) return f;
    int top = variable(f);
    boolean single = top >= first && low(f, top) < 0 && high(f, top) < 0;
    return single
        ? ite(replacement.applyAsInt(top), high(f, top), low(f, top))
        : compose(f, first, replacement, new IntIntHashMap());
  }

  private int compose(int f, int first, IntUnaryOperator replacement, IntIntHashMap done) {
    if (f < 0) return f;
    int known = done.getIfAbsent(f, NONE);
    if (known != NONE) return known;
    charge(2);
    int top = variable(f);
    int condition = top < first ? literal(top) : replacement.applyAsInt(top);
    int high = condition == FALSE ? FALSE : compose(high(f, top), first, replacement, done);
    int low = condition == TRUE ? FALSE : compose(low(f, top), first, replacement, done);
    int result = ite(condition, high, low);
    done.put(f, result);
    return result;
  }

  /**
   * Changes the values of the leaves. {@code done} may be kept for further calls with that change.
   */
  public int map(int f, IntUnaryOperator change, IntIntHashMap done) {
    if (f < 0) return ~change.applyAsInt(~f);
    int known = done.getIfAbsent(f, NONE);
    if (known != NONE) return known;
    charge(2);
    int top = variable(f);
    int result = node(top, map(low(f, top), change, done), map(high(f, top), change, done));
    done.put(f, result);
    return result;
  }

  /** Combines two diagrams leaf by leaf. {@code done} may be kept as for {@link #map}. */
  public int zip(int f, int g, IntBinaryOperator combine, LongIntHashMap done) {
    if (f < 0 && g < 0) return ~combine.applyAsInt(~f, ~g);
    int known = done.getIfAbsent(pair(f, g), NONE);
    if (known != NONE) return known;
    charge(4);
    int top = Math.min(variable(f), variable(g));
    int result =
        node(
            top,
            zip(low(f, top), low(g, top), combine, done),
            zip(high(f, top), high(g, top), combine, done));
    done.put(pair(f, g), result);
    return result;
  }

  /** Visits the leaves that can be reached without passing a node or leaf that was seen before. */
  public void leaves(int f, IntHashSet seen, IntConsumer visitor) {
    if (!seen.add(f)) return;
    if (f < 0) {
      visitor.accept(~f);
    } else {
      leaves(nodes[3 * f + 1], seen, visitor);
      leaves(nodes[3 * f + 2], seen, visitor);
    }
  }

  /** Returns the Boolean diagram that holds where f has this value. */
  public int where(int f, int value) {
    return map(f, leaf -> leaf == value ? ~TRUE : ~FALSE, new IntIntHashMap());
  }

  /** Sets all variables before {@code end}. */
  public int restrict(int f, int end, IntPredicate value) {
    int rest = f;
    while (variable(rest) < end) rest = nodes[3 * rest + (value.test(variable(rest)) ? 2 : 1)];
    return rest;
  }
}
