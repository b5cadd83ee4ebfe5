package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.Query;
import sylva.parser.Grammar;
import sylva.treebanks.Treebank;

/** Work that passes a limit ends with the status "unknown" and a reason, and other work goes on. */
class LimitsTest {
  private static final String AMBIGUOUS = "S -> S S [0.5] | 'a' [0.5]\n";

  @TempDir Path folder;

  /** A host whose own data fills most of its heap. */
  static final class BusyHost {
    private BusyHost() {}

    public static void main(String[] arguments) {
      List<byte[]> held = new ArrayList<>();
      while (held.size() < Runtime.getRuntime().maxMemory() * 0.85 / (1 << 16)) {
        held.add(new byte[1 << 16]);
      }
      System.out.println(
          Grammar.of(AMBIGUOUS).parse("a ".repeat(12)).count()
              + " "
              + Treebank.parse("(S a a)").count(Query.parse("a")).matches());
      Reference.reachabilityFence(held);
    }
  }

  private Run inJvm(String heap, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseG1GC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Run(status, Files.readString(out), Files.readString(err));
  }

  private String grammar() throws IOException {
    return Files.writeString(folder.resolve("grammar"), AMBIGUOUS).toString();
  }

  @Test
  void aParseThatCannotEndInTimeIsStopped() throws IOException {
    Run run = Run.of("parse", "-g", grammar(), "--timeout", "0.2", "a ".repeat(3000));
    assertThat(run.err()).contains("gave up after 0.2 s", "--timeout");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void soIsASearchAndItsFileIsNotWritten() {
    Path results = folder.resolve("results.txt");
    Run run =
        Run.of(
            "search",
            "--timeout",
            "0.2",
            "-o",
            results.toString(),
            "a:true & b:true & c:true & d:true & e:true & f:true & g:true",
            "examples/sample.mrg");
    assertThat(run.err()).contains("gave up after 0.2 s");
    assertThat(run.status()).isEqualTo(3);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSentenceTooLargeForTheHeapFailsAlone() throws IOException, InterruptedException {
    Path input = Files.write(folder.resolve("input"), List.of("a a", "a ".repeat(5000), "a"));
    Run run = inJvm("24m", Main.class, "parse", "-g", grammar(), "-i", input.toString());
    assertThat(run.err()).contains("input:2: gave up for lack of memory");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out().lines()).containsExactly("(S (S a) (S a))", "(())", "(S a)");
  }

  @Test
  void smallWorkSucceedsInAHostThatIsNearlyFull() throws IOException, InterruptedException {
    Run run = inJvm("256m", BusyHost.class);
    assertThat(run.out().strip()).as(run.err()).isEqualTo("58786 2");
  }
}
