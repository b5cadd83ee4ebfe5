package sylva.treebanks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;

/** Holds the ways of reading much at once to the plain way: one reader on a stream. */
class LargeFilesTest {
  private static final String TREE =
      "( (S (NP-SBJ (DT the) (NN café%d))\n     (VP (VBD closed, \"quite\" early, since nobody at all had come))))\n";

  /** What can stand where a large file is cut, or before or after that. */
  @Provide
  Arbitrary<String> oddities() {
    return Arbitraries.of(
        "",
        ")\n",
        "( (S (X open)\n",
        "stray text\n",
        "/*\n" + "(A commented)\n".repeat(500) + "*/\n",
        "(S\n" + "(A unindented)\n".repeat(500) + ")\n",
        "( (S (NP *T*-1) (X y)) (ID with,1))\n",
        "(S (-LRB- () (B 1=b))\n",
        "(S (A 1=b) (B 0=a))\n",
        "   (A indented)\n",
        "(A b)\r\n(A c)\r",
        "/* never closed\n",
        "\u0001(A b)\n");
  }

  @Property(tries = 20, seed = "1")
  void piecesReadAsOneStreamDoes(
      @ForAll("oddities") String oddity,
      @ForAll boolean skips,
      @ForAll @IntRange(min = -1, max = 1) int side)
      throws IOException {
    // The oddity starts just before the first cut, or lies within a piece. U+0001 stands for a byte
    // that is no UTF-8.
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int i = 0; text.size() < (1 << 20) + side * 300_000 - 200; i++) {
      text.write(TREE.formatted(i % 999).getBytes(UTF_8));
    }
    text.write(oddity.replace('\u0001', '\u00ff').getBytes(StandardCharsets.ISO_8859_1));
    for (int i = 0; text.size() < 3_300_000; i++) {
      text.write(TREE.formatted(i % 999).getBytes(UTF_8));
    }
    Path file = Files.write(Files.createTempFile("large", ".mrg"), text.toByteArray());
    try {
      List<String> plain =
          all(Source.of(file.toString(), new ByteArrayInputStream(text.toByteArray())), skips, 1);
      assertThat(plain.size()).isGreaterThan(1000);
      List<String> cut = all(Source.of(file), skips, 2);
      if (plain.get(plain.size() - 1).startsWith("error")) {
        // An error comes after whole segments, and those end elsewhere.
        assertThat(cut).last().isEqualTo(plain.get(plain.size() - 1));
      } else {
        assertThat(cut).isEqualTo(plain);
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Returns the trees with their places, and then the notes and any error. */
  private static List<String> all(Source source, boolean skips, int threads) {
    List<String> seen = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    Treebank treebank = Treebank.open(List.of(source.withNotes(remarks::add))).withThreads(threads);
    try (Stream<Sentence> sentences = (skips ? treebank.skippingInvalid() : treebank).sentences()) {
      sentences.forEach(
          each ->
              seen.add(each.number() + " " + each.line() + " " + each.id() + " " + each.words()));
    } catch (InputException e) {
      remarks.add("error " + e.describe());
    }
    seen.addAll(remarks);
    return seen;
  }

  @Test
  void theSmallFilesBeforeABrokenOneAreStillListed(@TempDir Path folder) throws IOException {
    for (int i = 100; i < 400; i++) {
      Files.writeString(
          folder.resolve(i + ".mrg"), i == 350 ? "(S (A b))\n(S (A" : TREE.formatted(i).repeat(5));
    }
    List<String> seen = all(Source.of(folder), false, 2);
    assertThat(seen).hasSize(250 * 5 + 1);
    assertThat(seen.get(250 * 5)).startsWith("error").contains("350.mrg:2");
  }

  @Test
  void indexesShareOneVocabularyWithText(@TempDir Path folder) {
    String longWord = "é".repeat(200);
    Treebank.parse("(S (A " + longWord + ") (B b))").writeIndex(folder.resolve("1.sylva"));
    Treebank.parse("(S (B " + longWord + ") (C c))").writeIndex(folder.resolve("2.sylva"));
    Treebank all =
        Treebank.open(List.of(Source.of(folder), Source.of("text", "(S (C " + longWord + "))")));
    assertThat(all.count(Query.label(longWord)).matches()).isEqualTo(3);
    assertThat(all.frequencies(Query.parse("C"), List.of("label")).total()).isEqualTo(2);
    assertThat(all.labels(false)).containsExactly("A", "B", "C", "S");
  }

  @Test
  void halfASurrogatePairIsKept() {
    Tree tree = Tree.of("S", Tree.of("\ud800"), Tree.of("?"));
    assertThat(Treebank.of(List.of(tree)).sentences().map(Sentence::tree)).containsExactly(tree);
  }

  /** Counting by sets does not check the shape node by node, so it must survive any. */
  @Property(tries = 1200, seed = "2")
  void aForgedIndexGivesAnAnswerOrAnError(
      @ForAll @IntRange(max = 9999) int place, @ForAll("bytes") byte value, @ForAll boolean columns)
      throws IOException {
    Path file = Files.createTempFile("forged", ".sylva");
    try {
      Treebank.parse(
              (columns
                      ? "# sent_id = 1\n1\ta\t_\tA\t_\tF=g\t2\tobj\t_\t_\n2\tb\t_\tB\t_\t_\t0\troot\t_\tSpaceAfter=No\n\n"
                      : "(S (A (B b) (B b)) (A a) (A (B b)))\n")
                  .repeat(3))
          .writeIndex(file);
      ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(file));
      int trailer = index.limit() - 20;
      int directory = (int) index.getLong(trailer);
      int oldWidth = leb128(checksum(index, 12, directory)).length;
      index.put(12 + place % (directory - 12), value);
      byte[] sum = leb128(checksum(index, 12, directory));
      Assume.that(sum.length == oldWidth);
      index
          .put(trailer - sum.length, sum)
          .putInt(trailer + 8, (int) checksum(index, directory, trailer));
      Files.write(file, index.array());
      Throwable fault =
          Assertions.catchThrowable(
              () -> {
                Treebank.open(file)
                    .count(
                        Query.parse(
                            "<down+>B | <up+>A | <up>S | <left+>A | <right>A | <(up;A?)+>true | last | F=\"g\" | <next_word>form=\"b\""));
                Treebank.open(file).sentences().forEach(Sentence::tree);
                Treebank.open(file).load().sentences().forEach(Sentence::toConllu);
              });
      if (fault != null) assertThat(fault).hasMessageContaining("corrupt");
    } finally {
      Files.delete(file);
    }
  }

  @Provide
  Arbitrary<Byte> bytes() {
    return Arbitraries.of(0, 1, 2, 3, 7, 40, 127, 254, 255).map(Integer::byteValue);
  }

  private static long checksum(ByteBuffer bytes, int from, int to) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), from, to - from);
    return checksum.getValue();
  }

  private static byte[] leb128(long number) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long rest = number;
    for (; rest >= 0x80; rest >>>= 7) bytes.write((int) (rest | 0x80));
    bytes.write((int) rest);
    return bytes.toByteArray();
  }
}
