package sylva.repl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import sylva.automata.Prover;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.Budget;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.WordPaths;
import sylva.logic.render.Figure;
import sylva.logic.support.Handles;
import sylva.parser.Constraint;
import sylva.parser.Decoder;
import sylva.parser.Forest;
import sylva.parser.Grammar;
import sylva.parser.Lattice;
import sylva.parser.Questions;
import sylva.parser.Trainer;
import sylva.repl.server.FuzzedRequests;
import sylva.treebanks.Grade;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/**
 * Feeds bytes to one reader, and uses what it reads. Anything but a result or a {@link
 * SylvaException} is a fault. {@code bench/fuzz} drives this; {@link FuzzInputsTest} replays it.
 */
public final class FuzzTargets {
  private static final Treebank TREES =
      Treebank.open(
              List.of(
                  Source.of("phrases", "(S (NP-SBJ-1 (N a)) (VP (V b) (NP *T*-1)))"),
                  Source.of(
                      "words",
                      "# text = a b\n1\ta\ta\tN\t_\tA=b\t3\tobj\t_\tC=d\n2\tb\tb\tV\t_\t_\t0\troot\t_\t_\n3\tc\t_\tV\t_\t_\t2\tacl:x\t_\t_\n")))
          .withThreads(1)
          .load();
  private static final Grammar GRAMMAR =
      Grammar.of("S -> S S [0.3] | 'a' [0.3] | 'b' [0.3] | [0.1]");

  private static final Constraint SHALLOW =
      Constraint.none(Query.parse("<down;down;down;next_word>true"));

  private FuzzTargets() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      use(System.getProperty("target"), data);
    } catch (SylvaException e) {
      requireNonNull(e.getMessage());
    }
  }

  static void use(String target, byte[] data) {
    Budget budget =
        Budget.standard()
            .withMaxStates(2000)
            .withTimeout(Duration.ofMillis(Long.getLong("milliseconds", 60_000)));
    String text = new String(data, UTF_8);
    // Questions about all trees cost far more than reading, so the fuzzer asks them of a share.
    boolean proves = Arrays.hashCode(data) % Integer.getInteger("provesOneIn", 1) == 0;
    switch (target) {
      case "formula" -> query(Query.parse(text), budget, proves);
      case "tregex" -> query(Definitions.standard().parseTregex(text), budget, proves);
      case "grew" -> query(Definitions.standard().parseGrew(text), budget, proves);
      case "semgrex" -> query(Definitions.standard().parseSemgrex(text), budget, proves);
      case "definitions" -> {
        // An include would open whatever file the bytes happen to name.
        if (!text.replace("\0", "").contains("include")) {
          TREES
              .within(budget)
              .lint(Definitions.standard().with(text).rules())
              .forEach(Grade::score);
          Definitions.standard().with(text).study().ifPresent(study -> study(study, budget));
        }
      }
      case "corpussearch" -> {
        // So would a definition file.
        if (!text.replace("\0", "").contains("define")) {
          study(CorpusSearch.read(Source.of("input", text)).study(), budget);
        }
      }
      case "request" -> FuzzedRequests.ask(text, TREES, GRAMMAR, budget);
      case "index" -> treebank(sealed(data), budget);
      case "nltk", "printed", "unquoted", "rtg", "grammar", "tag", "cftg", "yields" ->
          grammar(Grammar.read(source(data)).within(budget), proves);
      case "bitpar", "lcfrs" ->
          grammar(
              Grammar.read(
                      Source.of("g", text.split("\0", 2)[0]),
                      Source.of("l", text.substring(text.indexOf('\0') + 1)))
                  .within(budget),
              proves);
      case "lattice" -> forest(GRAMMAR.within(budget).parse(Lattice.read(source(data))));
      case "scores" ->
          Decoder.standard()
              .where(SHALLOW)
              .within(budget)
              .decodeAll(source(data), Questions.best(2).withCount().withPosteriors(), 1)
              .forEach(
                  line ->
                      requireNonNull(
                          line.report().toJson()
                              + (line.report().isOfArcs() ? line.report().toConllu() : "")));
      default -> treebank(data, budget);
    }
  }

  private static Source source(byte[] data) {
    return Source.of("input", new ByteArrayInputStream(data));
  }

  private static void query(Query query, Budget budget, boolean proves) {
    TREES.within(budget).count(query);
    TREES.within(budget).search(query).limit(5).forEach(Match::text);
    TREES.warnings(query);
    Formula formula = Handles.open(query).formula();
    if (proves && !formula.uses(Formula.Op.SAME) && !WordPaths.occurIn(formula)) {
      Prover.within(budget).witness(query);
    }
  }

  private static void treebank(byte[] data, Budget budget) {
    Treebank treebank =
        Treebank.open(List.of(source(data))).withThreads(1).skippingInvalid().within(budget).load();
    treebank
        .search(Query.parse("<down*>leaf | lemma=/./ | <next_word+>meta.a=/./"))
        .forEach(match -> requireNonNull(match + match.text() + match.sentence().tree()));
    treebank
        .sentences()
        .forEach(
            sentence -> {
              sentence.overtWords();
              sentence.metadata();
              sentence.toConllu();
              Figure.of(sentence.tree()).toText(40);
              Figure.of(sentence.tree()).toSvg();
              sentence.node(1).toBrackets();
              Trainer.standard().clean(sentence.tree());
            });
  }

  private static void grammar(Grammar grammar, boolean proves) {
    String written = grammar.toText();
    try {
      Grammar.of(written);
    } catch (SylvaException e) {
      throw new AssertionError("a written grammar does not read back", e);
    }
    for (String sentence : List.of("", "a", "a a b")) forest(grammar.parse(sentence));
    if (!proves) return;
    grammar.info().cycles();
    grammar.generate(2).limit(20).forEach(Objects::requireNonNull);
    grammar.ambiguity(2);
    grammar.check(Query.parse("!<down;down>leaf"));
    grammar.withPruning().parse("a b a").best(2);
    if (Double.isFinite(grammar.info().logPartition())) {
      grammar.normalize().logPrefixes(List.of("a", "b"));
    }
  }

  private static void forest(Forest forest) {
    forest.best(3);
    forest.diagnosis();
    forest.count();
    if (Double.isNaN(forest.logInside())) throw new AssertionError("the total weight is no number");
    forest.toGrammar().toText();
  }

  /**
   * Wraps a vocabulary and a segment as an index with right checksums, so that the decoder is
   * reached.
   */
  private static byte[] sealed(byte[] data) {
    if (data.length == 0 || data[0] < 0) return data;
    int split = Math.min(data.length, 1 + data[0]);
    ByteArrayOutputStream directory = new ByteArrayOutputStream();
    directory.write(data, 1, split - 1);
    byte[] segment = Arrays.copyOfRange(data, split, data.length);
    for (long number : new long[] {1, segment.length, checksum(segment)}) {
      long rest = number;
      for (; rest >= 0x80; rest >>>= 7) directory.write((int) (rest | 0x80));
      directory.write((int) rest);
    }
    byte[] magic = "\u0089SYLVAIX".getBytes(ISO_8859_1);
    return ByteBuffer.allocate(32 + segment.length + directory.size())
        .put(magic)
        .putInt(
            data[data.length - 1] % 2 != 0 || data.length % 2 != 0
                ? 1
                : data[data.length - 1] == 'v' ? 3 : 2)
        .put(segment)
        .put(directory.toByteArray())
        .putLong(12L + segment.length)
        .putInt((int) checksum(directory.toByteArray()))
        .put(magic)
        .array();
  }

  private static long checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return checksum.getValue();
  }

  private static void study(Study study, Budget budget) {
    TREES.within(budget).rates(study).toTable().toCsv();
    TREES.warnings(study);
  }
}
