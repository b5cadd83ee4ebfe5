package sylva.repl.command;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.FileGuard;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/**
 * How one command reads files. Every file passes through here, so that no output can replace an
 * input.
 */
public final class FileOptions implements OptionGroup {
  @Option(
      names = "--encoding",
      order = 92,
      value = "NAME",
      help = "Read files in this encoding, instead of detecting it.")
  private @Nullable Charset encoding;

  private final Session session;
  private final FileGuard guard = new FileGuard();

  /** What the command itself reads, without what the REPL has loaded. */
  private final FileGuard own = new FileGuard();

  FileOptions(Session session) {
    this.session = session;
  }

  /** Returns a path, with {@code ~/} expanded, since in the REPL no shell does that. */
  public static Path path(String name) {
    try {
      return Path.of(
          name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    } catch (InvalidPathException e) {
      throw new InputException(name + " is no file name: " + e.getReason());
    }
  }

  /** Declares, before any work, the files that were read earlier and those that will be written. */
  void declare(List<Path> loaded, Stream<String> outputs) {
    loaded.forEach(guard::reads);
    outputs.filter(name -> !name.equals("-")).forEach(name -> guard.writes(path(name)));
  }

  /** Declares that an output would be read as a treebank, were it found in a directory. */
  void writesTrees(String name) {
    guard.writesTrees(path(name));
  }

  /**
   * Declares that standard output, which may be a file in a searched directory, gets a treebank.
   */
  void printsTrees() {
    guard.writesTrees(Path.of("/dev/stdout"));
  }

  /** Opens a file, or for {@code -} standard input. */
  Source source(String name) {
    Source source =
        (name.equals("-") ? session.stdin() : Source.of(path(name)))
            .withNotes(session.console()::note);
    if (name.equals("-")) guard.reads(Session.STANDARD_INPUT);
    return guard.reading(own.reading(encoding == null ? source : source.withEncoding(encoding)));
  }

  /** Returns the files that the command itself has read so far. */
  List<Path> read() {
    return own.inputs();
  }
}
