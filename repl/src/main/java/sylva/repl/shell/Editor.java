package sylva.repl.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jspecify.annotations.Nullable;
import sylva.logic.frontend.TextFiles;
import sylva.repl.command.FileOptions;
import sylva.repl.command.Session;
import sylva.repl.render.Console;

/** The REPL on a terminal: line editing, completion, history, and Ctrl-C. */
public final class Editor {
  static final String PROMPT = "sylva> ";

  private static final int HISTORY = 5000;

  private Editor() {}

  /** Reads and runs entries until the user leaves. */
  public static void run(Shell shell) {
    Console console = shell.session().console();
    // Asking the terminal about grapheme clusters waits for an answer that many never give.
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .encoding(UTF_8)
            .dumb(true)
            .graphemeCluster(false)
            .build()) {
      // A container's terminal may have no size, and JLine would then draw dots for every line.
      if (terminal.getSize().getColumns() == 0 && !terminal.getType().startsWith("dumb")) {
        terminal.setSize(Size.of(80, 24));
      }
      console.setWidth(
          () -> terminal.getSize().getColumns() > 0 ? terminal.getSize().getColumns() : 80);
      terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
      String home =
          Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
      String history =
          Objects.requireNonNullElse(
              System.getenv("SYLVA_HISTORY"), Path.of(home, ".sylva_history").toString());
      shell.session().setHistory(FileOptions.path(history));
      LineReader reader =
          builder(terminal, shell.session())
              .variable(LineReader.HISTORY_FILE, FileOptions.path(history))
              .history(new HistoryFile(FileOptions.path(history), console))
              .build();
      while (!shell.hasEnded()) {
        String entry = read(reader);
        if (entry == null) return;
        shell.enterAll(entry);
      }
    } catch (IOException e) {
      throw TextFiles.unreadable("the terminal", e);
    }
  }

  /** Reads one line from a make-believe terminal, to load what a real one needs. */
  public static void rehearse(Shell shell) throws IOException {
    InputStream keys = new ByteArrayInputStream("NP & <do\t>PP\r".getBytes(UTF_8));
    try (Terminal terminal =
        new DumbTerminal("sylva", "xterm", keys, OutputStream.nullOutputStream(), UTF_8)) {
      read(builder(terminal, shell.session()).build());
    }
  }

  private static @Nullable String read(LineReader reader) {
    try {
      return reader.readLine(PROMPT);
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  private static LineReaderBuilder builder(Terminal terminal, Session session) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("sylva")
            .parser(new EntryParser(session))
            .completer(new Completion(session))
            .variable(LineReader.HISTORY_SIZE, HISTORY)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
            // In a formula, ! is negation and never a reference to history.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false);
    return session.console().hasColour() ? builder.highlighter(new Syntax(session)) : builder;
  }

  /** Tells JLine when an entry goes on, and which word to complete. */
  private record EntryParser(Session session) implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      List<String> entries =
          context == ParseContext.ACCEPT_LINE ? Entries.ofPasted(line) : List.of("");
      if (Entries.isIncomplete(entries.get(entries.size() - 1))) {
        throw new EOFError(-1, -1, "the formula goes on", "more");
      }
      return Completion.Typed.of(line, Math.min(cursor, line.length()), session);
    }

    @Override
    public boolean isEscapeChar(char c) {
      return false;
    }
  }
}
