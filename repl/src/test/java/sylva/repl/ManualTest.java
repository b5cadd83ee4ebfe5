package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and the docs, and checks their output. A {@code console} block
 * holds commands after {@code $}, which may be piped and write under {@code out/}; a {@code repl}
 * block is one session. With {@code -Dsylva.rewrite=true} the pages get the actual output.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?sm)^```(console|repl)\n(.*?)^```$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final String PROMPT = "sylva> ";

  @TempDir Path out;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageSays(Path page) throws IOException {
    String text = Files.readString(page);
    String actual = replayed(text, out);
    if (Boolean.getBoolean("sylva.rewrite")) {
      Files.writeString(page, actual);
    } else {
      assertThat(actual).isEqualTo(text);
    }
    for (Matcher link = Pattern.compile("]\\(([\\w./-]+\\.\\w+)(#[\\w-]+)?\\)").matcher(text);
        link.find(); ) {
      assertThat(page.resolveSibling(link.group(1))).exists();
    }
  }

  /** Returns a page with the output that its examples give now. They may write into a directory. */
  static String replayed(String page, Path out) {
    return BLOCK
        .matcher(page)
        .replaceAll(
            block ->
                Matcher.quoteReplacement(
                    "```"
                        + block.group(1)
                        + "\n"
                        + (block.group(1).equals("repl")
                            ? session(block.group(2))
                            : commands(block.group(2), out))
                        + "```"));
  }

  private static String commands(String block, Path out) {
    StringBuilder text = new StringBuilder();
    for (String line : block.lines().filter(each -> each.startsWith("$ ")).toList()) {
      List<String> arguments = new ArrayList<>();
      String piped = "";
      String errors = "";
      for (Matcher word = WORD.matcher(line.substring(2) + " |"); word.find(); ) {
        if (!"|".equals(word.group(2))) {
          arguments.add(
              word.group(1) != null
                  ? word.group(1)
                  : word.group(2).replaceFirst("^out/", Matcher.quoteReplacement(out + "/")));
        } else {
          assertThat(arguments.remove(0)).endsWith("sylva");
          Run run = Run.fed(piped, arguments.toArray(String[]::new));
          piped = run.out();
          errors += run.err();
          arguments.clear();
        }
      }
      text.append(line).append('\n').append((piped + errors).replace(out + "/", "out/"));
    }
    return text.toString();
  }

  /** Each entry's output is what a script gains by that entry. */
  private static String session(String block) {
    StringBuilder text = new StringBuilder();
    String script = "";
    Run before = new Run(0, "", "");
    for (String line : block.lines().filter(each -> each.startsWith(PROMPT)).toList()) {
      script += line.substring(PROMPT.length()) + "\n";
      Run after = Run.onTerminal(80, script);
      text.append(line)
          .append('\n')
          .append(after.err().substring(before.err().length()))
          .append(after.out().substring(before.out().length()));
      before = after;
    }
    return text.toString();
  }
}
