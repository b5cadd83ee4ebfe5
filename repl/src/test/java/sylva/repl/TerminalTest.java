package sylva.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives the REPL, in a JVM of its own, through a real pseudo-terminal that util-linux's {@code
 * script} provides.
 */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TerminalTest {
  private static final String PROMPT = "sylva> ";

  @TempDir Path folder;
  private Process process;
  private Reader screen;

  private String start() throws IOException {
    return start(folder.resolve("history"));
  }

  private String start(Path history) throws IOException {
    return start(history, "cols 120 rows 50");
  }

  private String start(Path history, String size) throws IOException {
    String command =
        "tty >\"$FOLDER/tty\"; stty " + size + "; exec \"$JAVA\" " + Main.class.getName();
    // A build that runs in the background of a script inherits a Ctrl-C that is ignored.
    ProcessBuilder builder =
        new ProcessBuilder("env", "--default-signal=INT", "script", "-qfec", command, "/dev/null");
    builder
        .environment()
        .putAll(
            Map.of(
                "TERM",
                "xterm",
                "NO_COLOR",
                "1",
                "SHELL",
                "/bin/sh",
                "FOLDER",
                folder.toString(),
                "SYLVA_HISTORY",
                history.toString(),
                "JAVA",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH",
                System.getProperty("java.class.path")));
    process = builder.start();
    screen = new InputStreamReader(process.getInputStream(), UTF_8);
    return until(PROMPT);
  }

  @AfterEach
  void stop() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  private String until(String wanted) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(wanted) < 0) {
      int next = screen.read();
      assertThat(next).as("waiting for %s after %s", wanted, seen).isNotNegative();
      seen.append((char) next);
    }
    return seen.toString();
  }

  /** Types an entry, and returns what is printed between it and the next prompt. */
  private String enter(String keys) throws IOException {
    type(keys + "\r");
    until("\u001b[?2004l");
    return until(PROMPT);
  }

  @Test
  void completesCancelsResizesAndRemembers() throws IOException, InterruptedException {
    start();
    enter("def mine = SBARQ");
    assertThat(enter(":cou\tmin\t & <dow\t>WHN\t"))
        .isEqualTo(enter(":count SBARQ & <down>WHNP"))
        .containsPattern("[1-9]\r\n");
    assertThat(enter(":count (mine |\r false)")).contains("6\r\n");

    type(":parse -k 2000000000 I saw her" + " in the park".repeat(40) + "\r");
    until("\u001b[?2004l");
    Thread.sleep(700);
    type("\u0003");
    assertThat(until(PROMPT)).contains("cancelled");
    assertThat(enter(":count mine")).contains("6\r\n");

    String tree = ":parse I saw the man with a telescope in the park";
    assertThat(enter(tree)).doesNotContain(" [1]");
    assertThat(
            new ProcessBuilder(
                    "stty", "-F", Files.readString(folder.resolve("tty")).strip(), "cols", "30")
                .start()
                .waitFor())
        .isZero();
    assertThat(enter(tree)).contains(" [1]");

    type("\u0004");
    assertThat(process.waitFor()).isZero();
    start();
    assertThat(enter("\u001bOA")).contains("telescope");
  }

  @Test
  void drawsThePromptOnATerminalOfNoSize() throws IOException {
    start(folder.resolve("history"), "cols 0 rows 0");
    assertThat(enter(":count SBARQ")).contains("6\r\n");
  }

  @Test
  void runsPastedLinesAndLeavesATextNamedAsTheHistory() throws IOException, InterruptedException {
    Path notes = Files.writeString(folder.resolve("notes"), "my notes\n");
    assertThat(start(notes)).contains("other text than a history");
    assertThat(enter("\u001b[200~def mine = SBARQ\r:count mine\r  & true\u001b[201~"))
        .contains("6\r\n")
        .doesNotContain("error");
    type("\u0004");
    assertThat(process.waitFor()).isZero();
    assertThat(notes).hasContent("my notes\n");
    start(notes.resolve("below a file"));
    assertThat(enter(":count SBARQ") + enter(":count SBARQ")).doesNotContain("Exception", "\tat ");
  }
}
