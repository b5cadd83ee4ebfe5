package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sylva.logic.core.SylvaException;

class FuzzInputsTest {
  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("repl/src/test/resources/fuzz"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void givesAResultOrATypedError(Path input) {
    assertThatCode(
            () -> {
              try {
                FuzzTargets.use(
                    input.getParent().getFileName().toString(), Files.readAllBytes(input));
              } catch (SylvaException e) {
                // A seed is sound input, so that the fuzzer starts deep within its reader.
                assertThat(input.getFileName().toString()).as(e.getMessage()).startsWith("fault-");
              }
            })
        .doesNotThrowAnyException();
  }
}
