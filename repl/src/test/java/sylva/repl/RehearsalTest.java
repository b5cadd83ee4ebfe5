package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;
import sylva.repl.render.Console;

class RehearsalTest {
  /** If a command fails, the launcher silently starts at half the speed. */
  @Test
  void everyCommandSucceeds() throws IOException {
    StringWriter errors = new StringWriter();
    assertThat(Rehearsal.commands(new Console(Writer.nullWriter(), false, errors, false, false)))
        .as(errors.toString())
        .containsOnly(0);
  }
}
