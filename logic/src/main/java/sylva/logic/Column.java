package sylva.logic;

import java.util.List;
import sylva.logic.formula.Coding;
import sylva.logic.support.Handle;
import sylva.logic.support.Handles;

/**
 * A column of a {@link Study}: a name, and how a match gets its value. {@link Definitions} parses
 * one. Immutable and thread-safe.
 */
@SuppressWarnings("exports")
public final class Column extends Handle<Coding> {
  Column(Coding coding) {
    super(coding);
  }

  /** Returns the name. */
  public String name() {
    return Handles.open(this).name();
  }

  /** Returns the formulas that choose its value, in order; none if a key gives it. */
  public List<Query> conditions() {
    return Handles.open(this).values().stream()
        .map(value -> new Query(value.condition(), null))
        .toList();
  }

  @Override
  public String toString() {
    return name();
  }
}
