package sylva.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.List;
import sylva.repl.render.Console;

/** One run of the command line, within the JVM. */
record Run(int status, String out, String err) {
  static Run of(String... arguments) {
    return fed("", arguments);
  }

  static Run fed(String stdin, String... arguments) {
    return run(false, 80, stdin, arguments);
  }

  /** Runs as on a terminal without colour. */
  static Run onTerminal(int columns, String stdin, String... arguments) {
    return run(true, columns, stdin, arguments);
  }

  private static Run run(boolean terminal, int columns, String stdin, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(out, terminal, err, false, false);
    console.setWidth(() -> columns);
    int status =
        Main.run(
            List.of(arguments), console, new ByteArrayInputStream(stdin.getBytes(UTF_8)), false);
    return new Run(status, out.toString(), err.toString());
  }
}
