package sylva.repl.protocol;

import java.util.List;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;

/**
 * Bounds what one request may ask for, and the reply that it builds. The library charges its own
 * work to the budget, but not drawing or writing out results, so on a shared server those must be
 * small or go in checked steps. A trusted client has its process to itself, and only the budget.
 * Not thread-safe.
 */
public final class Quota {
  /** Matches on a page or in a piece of an export. */
  public static final int MATCHES = 10_000;

  public static final int PARSES = 1_000;

  /** Nodes of a tree to draw or to pick from. Some layouts take quadratic time. */
  public static final int NODES = 10_000;

  /** Nodes that are marked or picked. */
  public static final int MARKS = 1_000;

  /** Columns of a table, or of a drawing in text. */
  public static final int COLUMNS = 1_000;

  /** On its way out, a reply is held in several forms, which take about this much together. */
  static final int BYTES_PER_CHARACTER = 10;

  /** So one reply takes less than a sixth of the heap. */
  private static final long CHARACTERS = Runtime.getRuntime().maxMemory() / 64;

  private final boolean applies;
  private final Budget budget;
  private final long characters;
  private long spent;

  public Quota(boolean applies, Budget budget) {
    this(applies, budget, CHARACTERS);
  }

  public Quota(boolean applies, Budget budget, long characters) {
    this.applies = applies;
    this.budget = budget;
    this.characters = characters;
  }

  /** Returns a number of things that were asked for, or throws if it is more than the most. */
  int atMost(int most, String things, int asked) {
    if (applies && asked > most) {
      throw new InputException(
          "the server takes at most " + most + " " + things + " at once, but this has " + asked);
    }
    return asked;
  }

  /** Counts characters towards the reply. Throws if it is too long, or the work should stop. */
  void spend(long length) {
    budget.check();
    spent += length;
    if (applies && spent > characters) {
      throw new BudgetException(
          BudgetException.Reason.MEMORY,
          "gave up, since a reply may have " + characters + " characters; ask for less at once");
    }
  }

  /** Lists the parts of a reply as they are made, and spends the length of each one's text. */
  public <T> List<T> collect(Stream<T> parts) {
    return parts
        .map(
            part -> {
              spend(applies ? part.toString().length() : 0);
              return part;
            })
        .toList();
  }
}
