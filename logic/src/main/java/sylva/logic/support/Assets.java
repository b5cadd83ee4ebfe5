package sylva.logic.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The text files that come with the classes. */
public final class Assets {
  private Assets() {}

  /**
   * Returns the script or the style sheet, by its ending, with which a page zooms and folds trees.
   */
  public static String treeView(String ending) {
    return read(Assets.class.getResourceAsStream("tree-view." + ending));
  }

  /** Reads a resource that must be there, and closes it. */
  public static String read(@Nullable InputStream resource) {
    try (InputStream in = requireNonNull(resource)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
