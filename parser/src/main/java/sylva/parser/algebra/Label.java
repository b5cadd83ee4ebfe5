package sylva.parser.algebra;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What stands at a node.
 *
 * @param names one name; or several, outermost first, for a unary chain of nodes that is made at
 *     once
 * @param attributes gives the value of a key at those nodes, or null
 */
public record Label(List<String> names, Function<String, @Nullable String> attributes) {
  public static final Function<String, @Nullable String> NO_ATTRIBUTES = key -> null;

  public static Label of(String name) {
    return new Label(List.of(name), NO_ATTRIBUTES);
  }

  public @Nullable String attribute(String key) {
    return attributes.apply(key);
  }

  // Spelled out, since the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label that
        && names.equals(that.names)
        && attributes.equals(that.attributes);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }
}
