package sylva.repl.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.impl.history.DefaultHistory;
import sylva.logic.frontend.TextFiles;
import sylva.repl.render.Console;

/**
 * The editor's history, kept in a file only if that can be done without harm. A failure is one
 * warning, and the history then stays in memory.
 */
final class HistoryFile extends DefaultHistory {
  private static final Pattern ENTRY = Pattern.compile("\\d{10,}:.*", Pattern.DOTALL);

  private final Path file;
  private final Console console;
  private boolean failed;

  HistoryFile(Path file, Console console) {
    this.file = file;
    this.console = console;
  }

  /** JLine rewrites a file whose lines it cannot read, so it is never shown one. */
  @Override
  public void load() {
    if (failed) return;
    try {
      if (Files.isDirectory(file)) throw new IOException("it is a directory");
      if (!Files.isRegularFile(file)) return;
      try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
        if (!lines.allMatch(line -> line.isEmpty() || ENTRY.matcher(line).matches())) {
          throw new IOException("it holds other text than a history");
        }
      }
      super.load();
    } catch (IOException e) {
      giveUp(e);
    }
  }

  @Override
  public void save() {
    if (failed) return;
    try {
      super.save();
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private void giveUp(IOException cause) {
    failed = true;
    console.warning(
        TextFiles.unwritable(file.toString(), cause).getMessage()
            + "; the history is not saved, and SYLVA_HISTORY names another file");
  }
}
