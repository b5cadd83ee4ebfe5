package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.FileGuard;

class FilesTest {
  @TempDir Path folder;

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) all.writeBytes(part);
    return all.toByteArray();
  }

  private static String read(byte[] bytes) {
    return Text.read(Source.of("t", new ByteArrayInputStream(bytes))).content();
  }

  @Test
  void gzipMembersAreJoined() throws IOException {
    String large =
        new Random(1).ints(100_000, 0, 99).mapToObj(n -> n + " ").collect(Collectors.joining());
    byte[] named = gzip("b");
    named[3] = 4 | 8;
    named =
        joined(
            Arrays.copyOf(named, 10),
            new byte[] {2, 0, 0, 7, 'n', 0},
            Arrays.copyOfRange(named, 10, named.length));
    assertThat(read(joined(gzip(large), gzip(""), named, new byte[512]))).isEqualTo(large + "b");
  }

  @Test
  void noDamageToALaterGzipMemberLosesText() throws IOException {
    byte[] sound = joined(gzip("one "), gzip("two "), gzip("three"));
    int second = gzip("one ").length;
    for (int at = second; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 0x40;
      try {
        assertThat(read(flipped)).isEqualTo("one two three");
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("damaged");
      }
    }
    for (byte[] damaged :
        List.of(
            Arrays.copyOf(sound, second + 1),
            Arrays.copyOf(sound, sound.length - 1),
            joined(sound, "more".getBytes(UTF_8)))) {
      assertThatThrownBy(() -> read(damaged)).hasMessageContaining("damaged");
    }
  }

  @Test
  void aWriteRemovesWhatAKilledOneLeftAndNothingElse() throws IOException {
    Files.writeString(folder.resolve(".0123456789abcdef.partial"), "left");
    Files.writeString(folder.resolve(".notes.partial"), "mine");
    AtomicFile.writeText(
        folder.resolve("outer"),
        outer -> {
          outer.write("x".repeat(200_000));
          AtomicFile.writeText(folder.resolve("inner"), inner -> inner.write("y"));
        });
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".notes.partial", "outer", "inner");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatIsOpenAlreadyIsAddedTo() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "before\n").toRealPath();
    try (OutputStream held = Files.newOutputStream(log, StandardOpenOption.APPEND);
        Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      held.flush();
      Path descriptor = open.filter(link -> leadsTo(link, log)).findFirst().orElseThrow();
      AtomicFile.writeText(
          Files.createSymbolicLink(folder.resolve("stdout"), descriptor),
          out -> out.write("after\n"));
    }
    assertThat(log).hasContent("before\nafter\n");
  }

  private static boolean leadsTo(Path link, Path file) {
    try {
      return Files.readSymbolicLink(link).equals(file);
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  void theGuardKnowsAFileUnderAnyNameAndInEitherOrder() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "x");
    Path link = Files.createLink(folder.resolve("link"), file);
    FileGuard first = new FileGuard();
    first.reads(file);
    assertThatThrownBy(() -> first.writes(link)).hasMessageContaining("one of the inputs");
    FileGuard second = new FileGuard();
    second.writes(link);
    Source source = second.reading(Source.of("text", ""));
    assertThatThrownBy(() -> source.at(file)).hasMessageContaining("one of the inputs");
    second.writes(folder.resolve("new"));
    assertThatThrownBy(() -> second.writes(folder.resolve("./new")))
        .hasMessageContaining("two results");
  }
}
