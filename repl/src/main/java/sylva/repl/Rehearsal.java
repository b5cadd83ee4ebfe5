package sylva.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  private static final String WORDS =
      "# sent_id = 1\n1\tshe\t_\tNP\t_\tCase=Nom\t0\troot\t_\t_\n\n";

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Console console = new Console(Writer.nullWriter(), true, Writer.nullWriter(), false, true);
    commands(console);
    Editor.rehearse(new Shell(new Session(console, InputStream.nullInputStream(), true)));
    // One class that the archive lacks makes Java open the jar, which takes a tenth of a short run.

    Main.main(new String[] {"--version"});
  }

  /** Returns the exit status of each command. */
  static List<Integer> commands(Console console) throws IOException {
    Path folder = Files.createTempDirectory("sylva");
    Path trees =
        Files.writeString(folder.resolve("trees"), "(S (NP-SBJ (PRP she)) (VP (V saw) (NP it)))\n");
    Path words = Files.writeString(folder.resolve("words"), WORDS);
    // So many rules for one first child make the parser take its dense way.
    Path grammar =
        Files.writeString(
            folder.resolve(".grammar"),
            IntStream.range(1, 30)
                .mapToObj(length -> "S -> S" + " S".repeat(length) + " [0.01]\n")
                .collect(Collectors.joining("", "S -> 'a' [0.5]\n", "")));
    Path index = folder.resolve("index.sylva");
    try {
      return List.of(
          run(console, SCRIPT),
          run(console, "", "index", "-o", index.toString(), folder.toString()),
          run(
              console,
              "(S (NP he))",
              "search",
              "--count",
              "<later>NP | Case=\"Nom\"",
              index.toString(),
              "-"),
          run(console, "", "search", "NP & !<down>PP", trees.toString(), words.toString()),
          run(
              new Console(Writer.nullWriter(), false, Writer.nullWriter(), false, false),
              "",
              "search",
              "NP & <down>PRP",
              trees.toString()),
          run(
              console,
              "a a a\na a\n",
              "parse",
              "-g",
              grammar.toString(),
              "--inside",
              "--count",
              "--none",
              "S & <up;up>S",
              "-i",
              "-"));
    } finally {
      for (Path file : List.of(index, trees, words, grammar, folder)) Files.deleteIfExists(file);
    }
  }

  private static int run(Console console, String input, String... arguments) {
    return Main.run(
        List.of(arguments), console, new ByteArrayInputStream(input.getBytes(UTF_8)), false);
  }
}
