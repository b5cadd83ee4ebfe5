package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.automata.Prover;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.testing.Samples;

class GrewTest {
  private static final Treebank SAMPLE = Treebank.open(Path.of("examples/sample.conllu")).load();

  private static Query grew(String request) {
    return Definitions.standard().parseGrew(request);
  }

  /** A sentence as Grew sees it: word i hangs on {@code heads[i]}, and 0 is the anchor. */
  record Graph(List<Integer> heads) {
    String conllu() {
      return IntStream.range(1, heads.size())
          .mapToObj(
              i ->
                  i
                      + "\tw\t_\t"
                      + tag(i)
                      + "\t_\t_\t"
                      + heads.get(i)
                      + "\t"
                      + (heads.get(i) == 0 ? "root" : i % 2 == 0 ? "a" : "a:b")
                      + "\t_\t_\n")
          .collect(Collectors.joining());
    }

    String tag(int node) {
      return node == 0 ? null : node % 3 == 0 ? "V" : "N";
    }

    boolean edge(int head, int dependent) {
      return dependent > 0 && heads.get(dependent) == head;
    }

    boolean above(int upper, int lower) {
      return upper == lower || (lower > 0 && above(upper, heads.get(lower)));
    }

    boolean cross(int a, int b, int c, int d) {
      return Set.copyOf(List.of(a, b, c, d)).size() == 4 && between(c, a, b) != between(d, a, b);
    }

    static boolean between(int x, int a, int b) {
      return Math.min(a, b) < x && x < Math.max(a, b);
    }

    boolean isProjective() {
      return IntStream.range(1, heads.size())
          .noneMatch(
              i -> IntStream.range(1, i).anyMatch(j -> cross(heads.get(i), i, heads.get(j), j)));
    }

    long size(int node) {
      return IntStream.range(0, heads.size()).filter(other -> above(node, other)).count();
    }

    int height(int node) {
      return 1
          + IntStream.range(1, heads.size())
              .filter(other -> edge(node, other))
              .map(this::height)
              .max()
              .orElse(0);
    }
  }

  /** A clause over two names, and what it says of their positions. */
  record Clause(String text, Meaning meaning) {
    @Override
    public String toString() {
      return text;
    }
  }

  interface Meaning {
    boolean holds(Graph graph, int a, int b);
  }

  private static final List<Clause> CLAUSES =
      List.of(
          new Clause("A -> B", Graph::edge),
          new Clause("A -[1=a, !2]-> B", (g, a, b) -> a > 0 && g.edge(a, b) && b % 2 == 0),
          new Clause("A -[^a]-> B", (g, a, b) -> g.edge(a, b) && (a == 0 || b % 2 == 1)),
          new Clause("A ->> B", Graph::above),
          new Clause("A < B", (g, a, b) -> a + 1 == b),
          new Clause("A >> B", (g, a, b) -> a > b),
          new Clause("A.__id__ <= B.__id__", (g, a, b) -> a <= b),
          new Clause("delta(A,B) <= -2", (g, a, b) -> b - a <= -2),
          new Clause("delta(A,B) <> 1", (g, a, b) -> b - a != 1),
          new Clause("length(A,B) < 3", (g, a, b) -> Math.abs(b - a) < 3),
          new Clause("A [upos=N]", (g, a, b) -> "N".equals(g.tag(a))),
          new Clause("A [upos<>N]|[!upos]", (g, a, b) -> !"N".equals(g.tag(a))),
          new Clause("A.upos <> B.upos", (g, a, b) -> a > 0 && b > 0 && !g.tag(a).equals(g.tag(b))),
          new Clause("A.form = B.textform", (g, a, b) -> a > 0 && b > 0),
          new Clause("A -> *", (g, a, b) -> g.size(a) > 1),
          new Clause("* -[root]-> A", (g, a, b) -> g.edge(0, a)),
          new Clause("proj_size(A) = 3", (g, a, b) -> g.size(a) == 3),
          new Clause("height(A) >= 3", (g, a, b) -> g.height(a) >= 3),
          new Clause("global.is_projective", (g, a, b) -> g.isProjective()));

  /** A clause on two of the names of a request, by their numbers. */
  record Use(Clause clause, int a, int b) {
    String text(List<String> names) {
      return clause
          .text()
          .replaceAll("\\bA\\b", "\1")
          .replaceAll("\\bB\\b", names.get(b).replace("$", "\\$"))
          .replace("\1", names.get(a));
    }
  }

  @Provide
  Arbitrary<Graph> graphs() {
    return Samples.lists(Samples.below(1000), 1, 6)
        .map(
            choices -> {
              List<Integer> heads = new ArrayList<>(Collections.nCopies(choices.size() + 1, 0));
              List<Integer> placed = new ArrayList<>(List.of(0));
              List<Integer> left =
                  new ArrayList<>(IntStream.rangeClosed(1, choices.size()).boxed().toList());
              for (int choice : choices) {
                int word = left.remove(choice % left.size());
                heads.set(word, placed.get(placed.size() - 1 - choice / 7 % placed.size()));
                placed.add(word);
              }
              return new Graph(heads);
            });
  }

  private static Arbitrary<List<Use>> uses(int names) {
    return Samples.lists(
        Combinators.combine(Arbitraries.of(CLAUSES), Samples.below(names), Samples.below(names))
            .as(Use::new),
        0,
        2);
  }

  @Provide
  Arbitrary<List<Use>> onTwo() {
    return uses(2);
  }

  @Provide
  Arbitrary<List<Use>> onThree() {
    return uses(3);
  }

  @Property(tries = 2000, seed = "1")
  void occurrencesAreThoseOfPlainMatching(
      @ForAll("graphs") Graph graph,
      @ForAll("onTwo") List<Use> pattern,
      @ForAll("onThree") List<Use> filter,
      @ForAll boolean negative,
      @ForAll @IntRange(max = 3) int exempt) {
    List<String> names = List.of("X", exempt == 1 ? "Y$" : "Y", exempt == 2 ? "Z$" : "Z");
    Function<List<Use>, String> text =
        uses -> uses.stream().map(use -> "; " + use.text(names)).collect(Collectors.joining());
    String request =
        "pattern { X []; "
            + names.get(1)
            + " []"
            + text.apply(pattern)
            + " } "
            + (negative ? "without" : "with")
            + " { "
            + names.get(2)
            + " []"
            + text.apply(filter)
            + " }";
    BiPredicate<List<Use>, List<Integer>> fits =
        (uses, nodes) ->
            uses.stream()
                .allMatch(
                    use ->
                        use.clause()
                            .meaning()
                            .holds(graph, nodes.get(use.a()), nodes.get(use.b())));
    int size = graph.heads().size();
    long expected =
        IntStream.range(0, size * size)
            .filter(
                pair -> {
                  int x = pair / size;
                  int y = pair % size;
                  return (x != y || exempt == 1)
                      && fits.test(pattern, List.of(x, y))
                      && negative
                          != IntStream.range(0, size)
                              .anyMatch(
                                  z ->
                                      (exempt == 2 || (z != x && (z != y || exempt == 1)))
                                          && fits.test(filter, List.of(x, y, z)));
                })
            .count();
    Treebank treebank = Treebank.parse(graph.conllu());
    assertThat(treebank.count(grew(request)).matches()).as(request).isEqualTo(expected);
    assertThat(treebank.search(grew(request))).hasSize((int) expected);
  }

  @Property(tries = 200, seed = "2")
  void arcsRelateAsTheirSpansDo(@ForAll("graphs") Graph graph) {
    Map<String, Long> expected = new HashMap<>();
    for (int d = 1; d < graph.heads().size(); d++) {
      for (int e = 1; e < graph.heads().size(); e++) {
        int[] one = IntStream.of(d, graph.heads().get(d)).sorted().toArray();
        int[] other = IntStream.of(e, graph.heads().get(e)).sorted().toArray();
        expected.merge(
            "e >< f", graph.cross(one[0], one[1], other[0], other[1]) ? 1L : 0, Long::sum);
        expected.merge(
            "e << f", d != e && other[0] <= one[0] && one[1] <= other[1] ? 1L : 0, Long::sum);
        expected.merge("e <> f", one[1] <= other[0] || other[1] <= one[0] ? 1L : 0, Long::sum);
        expected.merge("B$ << f", Graph.between(d, other[0], other[1]) ? 1L : 0, Long::sum);
      }
    }
    Treebank treebank = Treebank.parse(graph.conllu());
    expected.forEach(
        (clause, count) ->
            assertThat(
                    treebank
                        .count(grew("pattern { e: A$ -> B$; f: C$ -> D$; " + clause + " }"))
                        .matches())
                .as(clause)
                .isEqualTo(count.longValue()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      X [] => 45
      X [form=re"\\(d\\|b\\)o.*"] => 4
      X [form=re"do|book"] => 0
      X [form=re"bo*?t[]s]"] => 1
      X [form=/THE|A/i] => 6
      X [textform="doesn't"]; Y [textform="_"]; X < Y => 1
      X [SpaceAfter=No, Number<>Sing] => 1
      X [ExtPos=ADV/upos=ADV] => 1
      X []; X.ExtPos/upos = "ADV" => 1
      X [deprel] => 0
      e: X -> Y; e.2 => 3
      e: X -> Y; e.1 = re"nm.*" => 1
      e: X -> Y; f: X -> Z; e.1 = f.1 => 0
      X -[nmod]-> Y => 0
      X [upos=VERB]; meta.speaker = A; meta.text => 3
      """)
  void clausesMeanWhatTheyDoInGrew(String clauses, int matches) {
    assertThat(SAMPLE.count(grew("pattern { " + clauses + " }")).matches()).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      pattern { X [] Y [] } => 1:16: expected ;
      pattern { X []; X << Y } => 1:22: Y is not declared
      pattern { X [] } with { Y [] } with { X < Y } => 1:43: Y is not declared
      pattern { X []; Y []; X >< Y } => is not an edge
      pattern { X [lemma=lex.noun] } => 1:20: a lexicon
      pattern { X [] } commands { } => 1:18: commands
      pattern { X []; X.Person > 2 } => as numbers
      pattern { X []; cont_proj_size(X) > 2 } => cont_proj_size is not supported
      pattern { X [form=re"\\(a"] } => 1:19: bad regex
      pattern { X [form="a] } => 1:19: this string is not closed
      """)
  void mistakesHaveAPlace(String request, String message) {
    assertThatThrownBy(() -> grew(request))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMatchHasTheRequestsNamesButNoAnchor() {
    assertThat(
            SAMPLE
                .frequencies(grew("pattern { H -> D; D [upos=VERB] }"), List.of("H.form"))
                .toTable()
                .toCsv())
        .containsExactly("matches,percent,H.form", "5,83.33,", "1,16.67,letter");
    assertThat(
            SAMPLE
                .search(Query.parse("grew{V -[obj]-> O; O << V % } \n}"))
                .map(match -> match.nodes().get("O").text()))
        .containsExactly("that", "Which book");
  }

  @Test
  void notesSayWhatGrewWouldSeeBesides() {
    Treebank enhanced =
        Treebank.parse("1\ta\t_\tN\t_\t_\t0\troot\t0:root\t_\n1.1\tb\t_\t_\t_\t_\t_\t_\t1:x\t_\n");
    assertThat(enhanced.notes(List.of(grew("pattern { X -[1=obj]-> Y }")))).hasSize(2);
    assertThat(enhanced.notes(List.of(grew("pattern { X [] }"))))
        .singleElement()
        .asString()
        .contains("empty nodes");
    assertThat(enhanced.notes(List.of(grew("pattern { X -[obj]-> Y }")))).isEmpty();
    assertThat(SAMPLE.notes(List.of(grew("pattern { X -> Y }")))).isEmpty();
    assertThat(SAMPLE.warnings(grew("pattern { X [SpaceAftr] }")))
        .containsExactly("the treebank has no feature SpaceAftr; did you mean SpaceAfter?");
  }

  @Test
  void aRegularRequestCanBeProvedEquivalent() {
    Query request =
        Query.parse("grew{pattern { V [upos=VERB]; V -[obj]-> A } without { V -[obj]-> B }}");
    assertThat(
            Prover.standard()
                .counterexampleToEquivalence(
                    request,
                    Query.parse("\"VERB\" & <down>(deprel=\"obj\" & !<sibling>deprel=\"obj\")")))
        .isEmpty();
    assertThat(
            Prover.standard()
                .counterexampleToEquivalence(request, Query.parse("semgrex{{cpos:VERB} >obj {}}")))
        .isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      X -[1=subj, deep=expl]-> Y => 1
      X -[1=comp, 2=obj]-> Y => 2
      X -[1=comp, !deep]-> Y => 1
      X -[comp:obj@lvc]-> Y => 1
      e: X -> Y; e.2 = re".*c" => 0
      e: X -> Y; f: X -> Z; e.2 = f.2 => 2
      X [Gender__lex] => 1
      """)
  void surfaceSyntacticLabelsHaveADeepPart(String clauses, int matches) {
    Treebank sud =
        Treebank.parse(
            "1\ta\t_\tN\t_\t_\t2\tsubj@expl\t_\tGender[lex]=Masc\n2\tb\t_\tV\t_\t_\t0\troot\t_\t_\n3\tc\t_\tN\t_\t_\t2\tcomp:obj@lvc\t_\t_\n4\td\t_\tN\t_\t_\t2\tcomp:obj\t_\t_\n");
    assertThat(sud.count(grew("pattern { " + clauses + " }")).matches()).isEqualTo(matches);
  }
}
