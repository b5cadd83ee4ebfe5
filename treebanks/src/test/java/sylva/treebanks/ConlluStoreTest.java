package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.testing.Coverage;

/** Holds the quick ways of reading and keeping CoNLL-U to the plain ones. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class ConlluStoreTest {
  private static final Query ALL = Query.parse("true");

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Mostly the first choice. */
  private static String rarely(Random random, String usual, String... odd) {
    return random.nextInt(40) > 0 ? usual : pick(random, odd);
  }

  private static String sentence(Random random, boolean mayBeBroken) {
    StringBuilder text =
        new StringBuilder(
            pick(
                random,
                "",
                "# sent_id = s" + random.nextInt(99) + "\n",
                "#newdoc\n#  sent_id=e\u0301 \n# text = a = b\n",
                "# = x\n# k\u0301ey =\n"));
    int words = 1 + random.nextInt(6);
    for (int word = 1; word <= words; word++) {
      String misc =
          pick(random, "_", "_", "SpaceAfter=No", "SpacesBefore=\\n|SpacesAfter=\\s\\s|A=b|A=c");
      if (random.nextInt(6) == 0) {
        text.append(
            word + "-" + (word + random.nextInt(3)) + "\tdel\t_\t_\t_\t_\t_\t_\t_\t" + misc + "\n");
      }
      String head =
          rarely(
              random,
              String.valueOf(random.nextInt(word)),
              "_",
              "00",
              mayBeBroken ? "9" : "0",
              mayBeBroken ? "" + word : "0");
      text.append(
              String.join(
                  "\t",
                  rarely(random, "" + word, "0" + word, " " + word, mayBeBroken ? "x" : word + " "),
                  rarely(
                      random,
                      pick(random, "a", "b", "\"", "#", "שלום", "longer than seven"),
                      "e\u0301",
                      " a",
                      "",
                      " "),
                  pick(random, "_", "a"),
                  rarely(random, pick(random, "N", "V"), "N "),
                  "_",
                  rarely(
                      random,
                      pick(random, "_", "Case=Nom", "Case=Acc|Number=Plur"),
                      "form=x|head=y",
                      "\"A=b,c\""),
                  head,
                  pick(random, "obj", "nsubj"),
                  "_",
                  rarely(random, misc, misc + " ", mayBeBroken ? "_\t_" : "_")))
          .append('\n');
      if (random.nextInt(9) == 0) {
        text.append(rarely(random, word + ".1\tx\t_\tV\t_\t_\t_\t_\t0:root\t_\n", "# within\n"));
      }
    }
    return text.toString();
  }

  /** Returns all that can be asked of the sentences, and then the notes and any error. */
  private static List<String> seen(Treebank treebank, List<String> notes) {
    List<String> seen = new ArrayList<>();
    try (Stream<Sentence> sentences = treebank.sentences()) {
      sentences.forEach(
          each ->
              seen.add(
                  String.join(
                      "\n",
                      each.number() + " " + each.line() + " " + each.id() + each.metadata(),
                      each.toConllu().orElseThrow(),
                      each.tree().nodes().stream()
                          .map(
                              node ->
                                  node.label() + node.size() + node.position() + node.attributes())
                          .toList()
                          .toString())));
    } catch (InputException e) {
      notes.add(e.describe());
    }
    seen.addAll(notes);
    return seen;
  }

  private static List<String> seen(Source source) {
    List<String> notes = new ArrayList<>();
    return seen(
        Treebank.open(List.of(source.withNotes(notes::add))).skippingInvalid().withThreads(2),
        notes);
  }

  /**
   * A space in each empty line leaves every sentence to the reader of irregular ones, which keeps
   * all its text.
   */
  @Property(tries = 300, seed = "1")
  void regularSentencesAreReadAsIrregularOnesAre(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> sentences =
        Stream.concat(
                Stream.of("1\ta\t_\tN\t_\t_\t0\troot\t_\t_\n"),
                Stream.generate(() -> sentence(random, true)).limit(8))
            .toList();
    String declaration =
        pick(
            random,
            "",
            "",
            "",
            "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL PARSEME:MWE MISC\n");
    Source quick = Source.of("f", declaration + String.join("\n", sentences) + "\n");
    List<String> plain = seen(Source.of("f", declaration + String.join(" \n", sentences)));
    Coverage.atLeast(
        50, "most are sound", plain.stream().filter(each -> !each.contains("skipped")).count() > 6);
    assertThat(seen(quick)).isEqualTo(plain);

    Treebank text = Treebank.open(List.of(quick)).skippingInvalid().load();
    Path index = Files.createTempFile("columns", ".sylva");
    try {
      text.writeIndex(index);
      Treebank stored = Treebank.open(index);
      assertThat(seen(stored, new ArrayList<>())).isEqualTo(seen(text, new ArrayList<>()));
      assertThat(stored.sample(ALL, 999, 1).stream().map(match -> match.sentence().toConllu()))
          .containsExactlyElementsOf(
              text.search(ALL).map(match -> match.sentence().toConllu()).toList());
      for (Map.Entry<String, SortedSet<String>> key : text.attributes().entrySet()) {
        String value = key.getValue().last();
        long expected =
            text.search(ALL)
                .filter(match -> value.equals(match.node().attributes().get(key.getKey())))
                .count();
        assertThat(stored.count(Query.attribute(key.getKey(), value)).matches())
            .as(key.getKey())
            .isEqualTo(expected);
      }
    } finally {
      Files.delete(index);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# sent_id = loose\n\n",
        "1\tbroken\n\n",
        "# global.columns = ID LEMMA FORM UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n",
        "\"# quoted\"\n"
      })
  void piecesReadAsOneStreamDoes(String oddity, @TempDir Path folder) throws IOException {
    // Long comments fill the pieces cheaply. The oddity lies across the first cut.
    String sentence =
        "# text = " + "long ".repeat(2000) + "\n1\t\"a\"\tb\tN\t_\t_\t0\troot\t_\t_\n\n";
    String before = sentence.repeat((1 << 22) / sentence.length());
    String text =
        before + "#".repeat((1 << 22) - before.length() - 8) + "\n" + oddity + sentence.repeat(900);
    Path file = Files.writeString(folder.resolve("large.conllu"), text);
    assertThat(seen(Source.of(file)))
        .hasSizeGreaterThan(1300)
        .isEqualTo(seen(Source.of(file.toString(), text)));
  }

  @Test
  void manyDistinctFieldsOverflowNoCache() {
    String text =
        IntStream.range(0, 70_000)
            .mapToObj(i -> "1\tw" + i + "\t_\tN\t_\t_\t0\troot\t_\tN=" + i % 40_000 + "\n\n")
            .collect(Collectors.joining());
    Treebank treebank = Treebank.parse(text);
    assertThat(treebank.count(Query.parse("misc.N=\"7\"")).matches()).isEqualTo(2);
    assertThat(
            treebank
                .sentences()
                .map(each -> each.toConllu().orElseThrow())
                .collect(Collectors.joining()))
        .isEqualTo(text);
  }
}
