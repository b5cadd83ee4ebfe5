package sylva.logic.testing;

import net.jqwik.api.statistics.Statistics;

/** Keeps a property from passing on trivial cases alone. */
public final class Coverage {
  private Coverage() {}

  /** Notes whether this try was of some kind. The property fails unless so many percent are. */
  public static void atLeast(int percent, String kind, boolean holds) {
    Statistics.label(kind)
        .collect(holds)
        .coverage(covered -> covered.check(true).percentage(found -> found >= percent));
  }
}
