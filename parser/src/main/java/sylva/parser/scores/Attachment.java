package sylva.parser.scores;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Keys;
import sylva.parser.algebra.Label;
import sylva.parser.graph.EdgeOp;

/** The arc that a label chooses among arc scores. Words count from 1, and 0 is the root. */
public record Attachment(int head, int dependent, String deprel) {
  /** Returns the arc of an operation, or null if it chooses none. */
  public static @Nullable Attachment of(EdgeOp op) {
    Label label = op.label();
    return label == null ? null : of(label.attributes());
  }

  /** Returns the arc into the word that has some attributes, or null if they are not a word's. */
  public static @Nullable Attachment of(Function<String, @Nullable String> attributes) {
    String head = attributes.apply(Tokens.HEAD);
    return head == null
        ? null
        : new Attachment(
            Integer.parseInt(head),
            Integer.parseInt(Objects.requireNonNull(attributes.apply(Keys.ID))),
            Objects.requireNonNull(attributes.apply(Keys.DEPREL)));
  }
}
