package sylva.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Failures;
import sylva.repl.command.FileOptions;
import sylva.repl.command.Session;
import sylva.repl.command.Signature;
import sylva.repl.command.Status;
import sylva.repl.render.Console;
import sylva.repl.shell.Editor;
import sylva.repl.shell.Shell;

/** The {@code sylva} command. */
public final class Main {
  /** Enough for the deepest formula, with much to spare. */
  private static final long STACK_BYTES = 256L << 20;

  private Main() {}

  public static void main(String[] arguments) {
    new Launcher(List.of(arguments)).start();
  }

  /**
   * The thread that does the work. It is no lambda, since the first of those takes long to link.
   */
  private static final class Launcher extends Thread implements Thread.UncaughtExceptionHandler {
    private final List<String> arguments;

    Launcher(List<String> arguments) {
      super(null, null, "sylva", STACK_BYTES);
      this.arguments = arguments;
      setUncaughtExceptionHandler(this);
    }

    @Override
    public void run() {
      System.exit(launch(arguments));
    }

    /** Otherwise Java would exit with 0, which is an answer. */
    @Override
    public void uncaughtException(Thread failed, Throwable error) {
      System.err.println("error: a fault in Sylva or its installation: " + error);
      System.exit(Status.BAD_INPUT);
    }
  }

  private static int launch(List<String> arguments) {
    // Java 17 cannot tell which streams are terminals, so the launcher says.
    String terminals = System.getProperty("sylva.terminals");
    if (terminals == null) terminals = hasConsole() ? "012" : "";
    boolean dumb = "dumb".equals(System.getenv("TERM"));
    boolean colour = Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty() && !dumb;
    Console console =
        new Console(
            writer(FileDescriptor.out),
            terminals.contains("1"),
            writer(FileDescriptor.err),
            terminals.contains("2") && !dumb,
            colour);
    int columns = Integer.getInteger("sylva.columns", 0);
    if (columns > 0) console.setWidth(() -> columns);
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    if (!encoding.equals("UTF-8") && String.join("", arguments).contains("\ufffd")) {
      console.error(
          "Java read the arguments as "
              + encoding
              + ", and lost a letter; set LC_ALL to a UTF-8 locale that locale -a lists");
      return Status.BAD_INPUT;
    }
    try {
      int status =
          run(arguments, console, new FileInputStream(FileDescriptor.in), terminals.contains("0"));
      console.flush();
      return status;
    } catch (Console.Closed e) {
      if (e.isFailure()) System.err.println("error: cannot write the output: " + e.getMessage());
      return e.isFailure() ? Status.BAD_INPUT : 0;
    }
  }

  /** From Java 22 on there can be a console that is no terminal, and then it says so. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Object console = System.console();
    try {
      return console != null
          && (Boolean) Class.forName("java.io.Console").getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  private static Writer writer(FileDescriptor stream) {
    return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), 1 << 15);
  }

  /** Runs a command line, and returns its exit status. */
  static int run(List<String> arguments, Console console, InputStream stdin, boolean interactive) {
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    if (first.equals("help") && arguments.size() > 1) {
      return run(
          Stream.concat(arguments.stream().skip(1), Stream.of("--help")).toList(),
          console,
          stdin,
          interactive);
    }
    int words = first.equals("grammar") && arguments.size() > 1 ? 2 : 1;
    String name = arguments.isEmpty() ? "" : String.join(" ", arguments.subList(0, words));
    CommandTable command = CommandTable.ofCommandLine().get(name);
    if (command != null) {
      int status =
          command.run(
              new Session(console, stdin, false), arguments.subList(words, arguments.size()));
      if (status == Status.BAD_INPUT && Files.exists(Path.of(name))) {
        console.note(name + " is a command; to load the path of that name, write ./" + name);
      }
      return status;
    }
    if (first.equals("--version") || first.equals("-V")) {
      console.print(
          "sylva "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
    } else if (first.equals("help") || arguments.contains("--help") || arguments.contains("-h")) {
      usage(console);
    } else {
      return Failures.guarded(console, () -> repl(name, arguments, console, stdin, interactive));
    }
    return 0;
  }

  private static int repl(
      String name,
      List<String> arguments,
      Console console,
      InputStream stdin,
      boolean interactive) {
    if (name.matches("[a-z]+( .*)?") && !Files.exists(FileOptions.path(name))) {
      throw new InputException(
          name
              + " is neither a command nor a file"
              + Wording.suggestion(name, CommandTable.ofCommandLine().keySet())
              + "\nsylva --help lists the commands.");
    }
    Session session = new Session(console, stdin, true);
    if (interactive) {
      console.print(
          Line.of(Style.STRONG, "Sylva")
              .add(": type a query such as NP & <down>PP, or :tutorial, or :help."));
    }
    if (!arguments.isEmpty()) {
      int status = CommandTable.LOAD.run(session, arguments);
      if (status != 0) return status;
    } else if (interactive) {
      console.print(
          Line.of(
              Style.FAINT,
              "A small sample treebank and grammar are loaded; :load PATH opens your own."));
    }
    Shell shell = new Shell(session);
    if (!interactive) return shell.script(Source.of("-", stdin).withNotes(console::note));
    Editor.run(shell);
    return 0;
  }

  private static Line entry(String name, String summary) {
    return Line.of(Style.STRONG, "  " + name).padTo(23).add(summary);
  }

  private static void usage(Console console) {
    console.print("Sylva: logic on syntax trees.\n\nUsage: sylva COMMAND [OPTIONS] ...");
    Signature.Group last = null;
    for (CommandTable command : CommandTable.ofCommandLine().values()) {
      Signature signature = command.signature();
      if (signature.group() != last) console.print("\n" + signature.group().heading());
      last = signature.group();
      console.print(entry(signature.name(), command.summary()));
    }
    console.print(
        entry("[PATH...]", "With no command, start the REPL on these treebanks, or on a sample."));
    console.print(
        """

        sylva COMMAND --help explains a command; sylva --version gives the version.
        Exit status: 0 yes, 1 no, 2 bad input, 3 unknown (a budget ran out).

        Examples:
          sylva search 'NP & <down>PP' corpus/
          sylva parse -g english.pcfg --none 'PP & <up>VP' 'I saw her with a telescope'
          sylva equiv '<next+>NP' '<later>NP'""");
  }
}
