package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No result may replace what was read, pass for more of it, or belie its ending. */
class OutputsTest {
  private static final Map<String, String> FILES =
      Map.of(
          "g",
          "S -> 'a'\n",
          "lattice",
          "0 1 a\n1\n",
          "sentences",
          "a\n",
          "d/a.mrg",
          "(S a)\n",
          "d/z.mrg",
          "(S a)\n",
          "d/plain",
          "(S a)\n",
          "r.syl",
          "# a comment\ninclude \"inner\"\n",
          "inner",
          "rule \"r\" = true\n");

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.createDirectory(folder.resolve("d"));
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  @AfterEach
  void nothingHasChanged() {
    FILES.forEach((name, text) -> assertThat(folder.resolve(name)).hasContent(text));
  }

  private Run run(String command) {
    return Run.of(Arrays.stream(command.split(" ")).map(this::placed).toArray(String[]::new));
  }

  private String placed(String text) {
    return text.replace("@", folder + "/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parse -g @g -o @g a",
        "parse -g @g --forest @g a",
        "parse -g @g --lattice @lattice -o @lattice",
        "parse -g @g --rules @r.syl -o @inner a",
        "grammar normalize -g @g -o @g",
        "check -g @g --rules @r.syl -o @r.syl",
        "train --em -g @g -i @sentences -o @g",
        "train --em -g @g -i @sentences -o @sentences",
        "lint -o @r.syl @r.syl @d",
        "sat -f @r.syl -o @inner S",
        "search --limit 1 -o @d/z.mrg S @d",
        "search -o @d/a.mrg S @d/../d/a.mrg",
        "index -o @d/plain @d",
        "train -o @d/plain @d",
        "search -o @d/new.mrg S @d",
        "search --format subtrees -o @d/../d/new.txt S @d",
        "code --column a=label -o @d/new.psd S @d",
        "index -o @d/new.index @d"
      })
  void aCommandRefuses(String command) {
    Run run = run(command);
    assertThat(run.err()).contains("is one of the inputs");
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":load @d\nS\n:export @d/a.mrg",
        ":load @d\nS\n:export @d/new.mrg",
        ":load @d\n:save @d/a.mrg",
        ":grammar @g\n:normalize -o @g",
        ":source @r.syl\n:save @r.syl",
        "include \"@inner\"\nS\n:export @inner"
      })
  void theReplRefuses(String script) {
    assertThat(Run.fed(placed(script)).err()).contains("is one of the inputs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code --column a=label -o @o.conllu S @d",
        "code --count --column a=label -o @o.psd S @d",
        "search --count -o @o.mrg.gz S @d",
        "search -o @o.xlsx S @d",
        "lint --count -o @o.conllu @r.syl @d",
        "sat -o @o.mrg S",
        "grammar generate --max-length 1 -g @g -o @o.mrg",
        "grammar normalize -g @g -o @o.json",
        "parse -g @g --forest @o.svg a",
        "index -o @o.conllu @d",
        "train -o @o.csv @d"
      })
  void anEndingNeverPromisesAnotherForm(String command) {
    Run run = run(command);
    assertThat(run.err()).contains("cannot be written as");
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parse -g @g -i @sentences -o @o.mrg",
        "grammar sample -g @g -o @o.mrg",
        "search --count --format text -o @o.conllu S @d",
        "search -o @d/o.csv S @d",
        "search -o @d/.o.mrg S @d",
        "search -o @d/o.mrg S @d/a.mrg"
      })
  void whatMisleadsNobodyIsWritten(String command) {
    assertThat(run(command).status()).isZero();
  }

  @Test
  void resultsAreThoseThatWereShown() {
    assertThat(Run.fed(placed(":load @d/a.mrg\nS\n:load @d/z.mrg\n:export @d/a.mrg")).err())
        .contains("no longer loaded");
    assertThat(Run.fed("def x = SBARQ\nx\ndef x = PP\n:show 1").out()).contains("«SBARQ");
  }

  @Test
  void whatLosesNothingIsAllowed() {
    assertThat(
            Run.fed(
                    placed(
                        "def a = S\n:save @s.syl\n:source @s.syl\n:save @s.syl\n:train -o @t\n:grammar @t\n:train -o @t\n"))
                .status())
        .isZero();
    for (int run = 0; run < 2; run++) {
      assertThat(Run.of("index", "-o", placed("@d/i.sylva"), placed("@d")).status()).isZero();
    }
  }
}
