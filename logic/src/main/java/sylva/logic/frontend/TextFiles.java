package sylva.logic.frontend;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.support.Assets;
import sylva.logic.text.AtomicFile;
import sylva.logic.text.FileErrors;
import sylva.logic.text.Lines;
import sylva.logic.text.Text;

/** Text that is read and written as the library's own is. */
public final class TextFiles {
  /** Writes some text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /** Returns the lines lazily, decoded and in NFC. Close the stream. */
  public static Stream<String> lines(Source source) {
    Lines lines = Lines.of(source);
    return InOrder.stream(Lazy.map(lines, Text::content)).onClose(lines::close);
  }

  /** Writes a file whole or not at all. */
  public static void write(Path file, Content content) {
    AtomicFile.writeText(file, content::writeTo);
  }

  /** Reads a resource that must be there, and closes it. */
  public static String resource(@Nullable InputStream resource) {
    return Assets.read(resource);
  }

  /**
   * Returns the script or the style sheet, by its ending, with which a page zooms and folds trees.
   */
  public static String treeView(String ending) {
    return Assets.treeView(ending);
  }

  public static SylvaException unreadable(String name, IOException cause) {
    return FileErrors.reading(name, cause);
  }

  public static SylvaException unwritable(String name, IOException cause) {
    return FileErrors.writing(name, cause);
  }
}
