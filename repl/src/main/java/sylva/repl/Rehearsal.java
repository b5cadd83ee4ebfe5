package sylva.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sylva.repl.command.Session;
import sylva.repl.render.Console;
import sylva.repl.shell.Editor;
import sylva.repl.shell.Shell;

/**
 * Goes through the common paths once, so that the launcher can archive the classes that they load.
 */
public final class Rehearsal {
  private static final String SCRIPT =
      """
      NP & <down+>PP & !<up>/^V/
      :show 1
      :search --json --limit 1 x:NP & x <right> y
      :count tregex{NP < DT}
      :sat --json <down>NPP
      :none PP & <up>VP
      :parse --count --inside I saw her with a telescope
      :check S -> <down>NP
      :help
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Console console = new Console(Writer.nullWriter(), true, Writer.nullWriter(), false, true);
    Main.run(List.of(), console, new ByteArrayInputStream(SCRIPT.getBytes(UTF_8)), false);
    Path folder = Files.createTempDirectory("sylva");
    Path trees = Files.writeString(folder.resolve("trees"), "(S (NP she))\n");
    Path index = folder.resolve("index");
    Main.run(
        List.of("index", "-o", index.toString(), folder.toString()),
        console,
        InputStream.nullInputStream(),
        false);
    Main.run(
        List.of("search", "--count", "NP", index.toString(), "-"),
        console,
        new ByteArrayInputStream(Files.readAllBytes(trees)),
        false);
    for (Path file : List.of(index, trees, folder)) Files.delete(file);
    Editor.rehearse(new Shell(new Session(console, InputStream.nullInputStream(), true)));
  }
}
