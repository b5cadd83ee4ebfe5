package sylva.treebanks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.treebanks.split.Split;

class SplitTest {
  private static final String WORD = "\tw\t_\tN\t_\t_\t0\troot\t_\t_\n";

  /** In each list the first few are plain, and the rest make a reader look twice. */
  private static final List<String> BRACKETS =
      List.of(
          "(S (NP (D the) (N café)) (VP (V hoots)))\n",
          "( (S (A a)\n     (B b)) )\n",
          "\n",
          "(())\n",
          "(S (SYM \\) (A a))  \n",
          "(S (A a)\n",
          "(S a))\n",
          "(S\n(A a))\n",
          "(S a) (S b)\n",
          "/* (S a) */\n",
          "(S (-LRB- () (A a) (-RRB- )))\n",
          "id\t(S a)\n",
          " (S a)\n");

  private static final List<String> CONLL =
      List.of(
          "# sent_id = é\n1" + WORD + "\n",
          "1" + WORD + "2" + WORD + "\n",
          "\n",
          "# alone\n\n",
          "1" + WORD + "3" + WORD + "\n",
          "1\tw\t_\tN\t_\t_\t0\troot\n\n",
          " \n",
          "1" + WORD,
          "# global.columns = ID FORM\n1\ta\n\n");

  private static List<Split> splits(Path file, int bytes) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      List<Split> surveyed = new ArrayList<>();
      for (Split split : Split.of(file.toString(), channel, bytes)) {
        surveyed.add(split.surveyed(channel));
      }
      return Split.numbered(surveyed);
    }
  }

  /** Adds each tree with its place, or just the error. */
  private static boolean read(Treebank treebank, boolean skips, List<String> into) {
    try {
      into.addAll(
          (skips ? treebank.skippingInvalid() : treebank)
              .sentences()
              .map(each -> each.toJson(true) + " " + each.tree())
              .toList());
      return true;
    } catch (InputException e) {
      into.clear();
      into.add(e.place() + e.problem());
      return false;
    }
  }

  private static void assertSame(Path file, int bytes, boolean skips) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> expectedNotes = new ArrayList<>();
    boolean sound =
        read(
            Treebank.open(List.of(Source.of(file).withNotes(expectedNotes::add))), skips, expected);
    List<String> found = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      for (Split split : splits(file, bytes)) {
        if (!read(Treebank.over(split.open(channel, null, false, notes::add)), skips, found)) break;
      }
    }
    assertThat(found).isEqualTo(expected);
    if (sound) assertThat(notes).isEqualTo(expectedNotes);
  }

  @Property(tries = 400, seed = "20")
  void theSplitsOfAFileHaveItsTreesLinesAndErrors(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 200) int bytes,
      @ForAll boolean conll,
      @ForAll boolean skips)
      throws IOException {
    Random random = new Random(seed);
    List<String> parts = conll ? CONLL : BRACKETS;
    String text =
        parts.get(0)
            + random
                .ints(12, 0, 15)
                .mapToObj(odd -> parts.get(random.nextInt(odd == 0 ? parts.size() : 5)))
                .collect(Collectors.joining());
    Path file = Files.createTempFile("split", ".txt");
    try {
      Files.write(
          file,
          text.replace("\n", random.nextInt(4) == 0 ? "\r\n" : "\n")
              .getBytes(
                  List.of(
                          UTF_8,
                          UTF_8,
                          UTF_8,
                          UTF_8,
                          StandardCharsets.ISO_8859_1,
                          StandardCharsets.UTF_16)
                      .get(random.nextInt(6))));
      assertSame(file, bytes, skips);
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void plainFilesAndIndexesAreSplitAndOthersAreNot(@TempDir Path directory) throws IOException {
    Path text =
        Files.writeString(
            directory.resolve("text"), Files.readString(Path.of("examples/sample.mrg")).repeat(60));
    Path index = directory.resolve("index");
    Treebank.open(text).writeIndex(index);
    Path zipped = directory.resolve("zipped");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(text, out);
    }
    for (Path file : List.of(text, index, zipped, Path.of("examples/sample.conllu"))) {
      int bytes = (int) Files.size(file) / 3 + 1;
      assertThat(splits(file, bytes)).hasSize(file.equals(zipped) ? 1 : 3);
      assertSame(file, bytes, false);
    }
  }
}
