package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependencyCommandsTest {
  /** Columns are written here with spaces between them, and lines with semicolons. */
  private static Run marked(String rows) {
    String text = rows.replace(' ', '\t').replace('~', ' ').replace(';', '\n');
    return Run.fed(text, "search", "--format", "conllu", "--mark", "form=\"a\"", "-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252", "UTF-8"})
  void aRequestWithoutABraceNamesItsFile(String encoding, @TempDir Path folder) throws IOException {
    Path trees = Files.writeString(folder.resolve("t"), "1\tthé\t_\tNOUN\t_\t_\t0\troot\t_\t_\n");
    Path request = folder.resolve("my request");
    Files.writeString(
        request, "% tea\r\npattern { X [form=\"thé\"] }\r\n", Charset.forName(encoding));
    assertThat(Run.of("search", "-c", "--grew", request.toString(), trees.toString()).out())
        .isEqualTo("1\n");
    assertThat(Run.fed(":load " + trees + "\n:count --grew " + request).out()).endsWith("1\n");
    assertThat(Run.of("search", "--grew", "X -> Y", trees.toString()).err())
        .contains("there is no file X -> Y", "pattern {");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 a a NOUN NN _ 0 root 0 root",
        "1 a a N NN _ 0 ROOT _ _",
        "1 a a NOUN NN _ 0 root",
        "#~global.columns~=~ID~FORM~HEAD;1 a 0"
      })
  void aMarkNeedsMisc(String rows) {
    Run run = marked(rows);
    assertThat(run.err()).contains("nowhere to mark");
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 a a NOUN NN _ 0 root _ _",
        "1 a a N NN _ 0 root 0:root _",
        "#~text~=~a;1 a a N NN _ 0 root _ _",
        "#~global.columns~=~ID~FORM~HEAD~MISC;1 a 0 _"
      })
  void aMarkGoesIntoMisc(String rows) {
    assertThat(marked(rows).out()).endsWith("\tMatch=1\n\n");
  }

  @Test
  void aGridOfNearlyAllZerosIsListed() {
    String trees =
        IntStream.range(0, 400)
            .mapToObj(i -> "(T" + i + " w" + i + ")")
            .collect(Collectors.joining());
    Run run =
        Run.fed(trees, "code", "-c", "--column", "a=label", "--column", "b=word", "root", "-");
    assertThat(run.err()).contains("160,000 cells");
    assertThat(run.out()).hasLineCount(401).contains("matches");
  }

  @Test
  void theRulesOfUdLeaveAParseWhateverItsTags() {
    for (String tags : new String[] {"", "\"upos\": [\"NN\", \"VB\"], "}) {
      String scores =
          "{\"words\": [\"a\", \"b\"], "
              + tags
              + "\"arcs\": [[0, 2, \"root\", 0], [2, 1, \"nsubj\", 0]]}";
      assertThat(Run.fed(scores, "parse", "--rules", "ud", "--scores", "-").out())
          .contains("\t2\tnsubj\t");
    }
  }
}
