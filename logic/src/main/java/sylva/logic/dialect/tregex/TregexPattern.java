package sylva.logic.dialect.tregex;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Formula;

/** A Tregex pattern as it was written. */
sealed interface TregexPattern {
  /** A use of a regex group as a string variable. */
  record Group(String variable, Comparison.Datum datum) {}

  /** What a description says of a node, besides its test. */
  enum Reference {
    NONE,
    SAME_NODE,
    SAME_LABEL,
    SAME_CATEGORY
  }

  /**
   * A node description.
   *
   * @param test what the label must be like, before any negation
   * @param categories the only basic categories that can fit, if that is known
   * @param target the name that a reference is to
   */
  record Description(
      boolean negated,
      Formula test,
      @Nullable Set<String> categories,
      Reference reference,
      String target,
      List<Group> groups,
      @Nullable String name) {}

  /** A node with its relations, which start at an offset of the text. */
  record Node(Description description, TregexPattern relations, int offset) {}

  /**
   * A relation to another node.
   *
   * @param end the offset after it
   */
  record Related(TregexRelation relation, Node node, int offset, int end)
      implements TregexPattern {}

  /** All of some relations. */
  record All(List<TregexPattern> parts) implements TregexPattern {}

  /** Any of some relations. */
  record Any(List<TregexPattern> parts, int end) implements TregexPattern {}

  /** A negated relation. */
  record Not(TregexPattern part) implements TregexPattern {}

  /** An optional relation. */
  record Maybe(TregexPattern part, int end) implements TregexPattern {}
}
