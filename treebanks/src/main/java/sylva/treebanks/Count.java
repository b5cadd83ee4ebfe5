package sylva.treebanks;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.SylvaException;
import sylva.logic.render.Table;

/** How often a query matches, or why that is not known. Immutable. */
public final class Count {
  private final Map<String, BigInteger> byFile;
  private final long trees;
  private final @Nullable SylvaException failure;

  Count(Map<String, BigInteger> byFile, long trees, @Nullable SylvaException failure) {
    this.byFile = Collections.unmodifiableMap(byFile);
    this.trees = trees;
    this.failure = failure;
  }

  /** Returns the number of matches, which for tuples can pass any {@code long}. */
  public BigInteger matches() {
    return byFile().values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns the number of trees with a match. */
  public long trees() {
    if (failure != null) throw failure;
    return trees;
  }

  /** Returns the matches in each file that has trees, in corpus order. */
  public Map<String, BigInteger> byFile() {
    if (failure != null) throw failure;
    return byFile;
  }

  /** Returns why one query of several could not be counted. The other methods then throw this. */
  public Optional<SylvaException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Returns one row, with the columns {@code matches} and {@code trees}. */
  public Table toTable() {
    return Table.of(List.of("matches", "trees"), List.of(List.of(matches(), trees())));
  }

  @Override
  public String toString() {
    return failure != null
        ? String.valueOf(failure.getMessage())
        : matches() + " matches in " + trees + " trees";
  }
}
