package sylva.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.testing.Samples;

class QueryTest {
  private static final Tree CLAUSE =
      Tree.of(
          "S",
          Tree.of("NP-SBJ-1", Tree.of("NP")),
          Tree.of("VP", Tree.of("NP-SBJ")).withAttributes(Map.of("lemma", "go")));

  @Property(tries = 2000, seed = "1")
  void printingParsesBack(@ForAll("formulas") Formula formula) {
    assertThat(Query.parse(formula.toString())).isEqualTo(Queries.of(formula));
  }

  @Provide
  Arbitrary<Formula> formulas() {
    return Arbitraries.oneOf(
        Samples.STANDARD.pdl(4),
        Samples.STANDARD.mso(4),
        Samples.CROSSING.mso(3),
        Samples.STANDARD.withSubtrees().pdl(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      NP => [[1], [2]]
      NP-SBJ => [[1], [4]]
      "NP" => [[2]]
      /^np/i & leaf => [[2], [4]]
      lemma="go" | lemma=/x/ => [[3]]
      root & first & last => [[0]]
      NP->VP->false => [[0], [1], [2], [3], [4]]
      ¬⟨↓;→⟩⊤ → ⊥ => [[0]]
      <!NP?;down;(NP & first)?>true => [[0]]
      y <next> x & x:leaf => [[1, 4], [2, 4]]
      ∃x. x:VP => [[]]
      """)
  void meansWhatTheLanguageSays(String query, String tuples) {
    assertThat(Queries.select(Query.parse(query), CLAUSE)).hasToString(tuples);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      NP & <down DT => 1:12: expected >
      NP & => 1:5: expected a formula
      NP) => 1:3: this ) closes nothing
      NP & exists x. x:VP => x:NP
      exists x. NP => x:NP
      NP(x) => write x:NP
      deprel=nsubj => deprel="nsubj"
      NP=2 => "NP=2"
      x in X => set variable X is free
      <down>(exists x. x:a) => wMSO cannot stand
      <dwon>a => did you mean down
      <down;VP>a => VP?
      /(/ => bad regex
      'the' => double quotes
      "the => not closed
      x <tc(u, v. u <down> x)> y => no free variable
      in => reserved word
      within(exists x. x:a) => 1:8: wMSO cannot stand in within
      within(meta.a="b") => no metadata
      at_least(many, a) => 1:10: expected a number
      x.Case = y => another node's key
      """)
  void explainsMistakes(String query, String message) {
    assertThatThrownBy(() -> Query.parse(query))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void nestingHasALimit() {
    assertThat(Query.parse("(".repeat(1000) + "a" + ")".repeat(1000))).isEqualTo(Query.parse("a"));
    for (String deep :
        List.of(
            "(".repeat(50_000) + "a",
            "!".repeat(50_000) + "a",
            "a -> ".repeat(50_000) + "a",
            "a <-> ".repeat(50_000) + "a",
            "<down" + "*".repeat(50_000) + ">a")) {
      assertThatThrownBy(() -> Query.parse(deep)).hasMessageContaining("1000 levels");
    }
  }

  @Test
  void definitionsDoNotCapture() {
    Definitions definitions =
        Definitions.standard().with("def parent(x) = exists y. x <down> y\ndef verb = VP");
    assertThat(Queries.select(definitions.parse("parent(y) & verb(y)"), CLAUSE))
        .hasToString("[[3]]");
    assertThat(Queries.select(definitions.parse("<down>parent"), CLAUSE)).hasToString("[[0]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      def a = <down>a => recursion
      def a = b def b = c => before its definition
      def f(x) = x <down> y => y is not bound
      rule "r" weight -1 = a => never negative
      include "nowhere" => no such file
      NP => expected def
      """)
  void explainsMistakesInFiles(String statements, String message) {
    assertThatThrownBy(() -> Definitions.standard().with(statements)).hasMessageContaining(message);
  }

  @Test
  void includesAreRelativeAndNeverCircular(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("a.syl"), "include \"b\"\ninclude \"b.syl\"\nrule \"r\" weight 2.5 = verb");
    Files.writeString(folder.resolve("b.syl"), "def verb = VP\nrule \"q\" = true");
    assertThat(Definitions.read(folder.resolve("a.syl")).rules())
        .hasToString("[rule \"q\" = true, rule \"r\" weight 2.5 = verb]");
    Files.writeString(folder.resolve("b.syl"), "include \"a.syl\"");
    assertThatThrownBy(() -> Definitions.read(folder.resolve("a.syl")))
        .hasMessageContaining("includes itself");
  }

  @Test
  void aFileOfALaterVersionIsRefused() {
    assertThat(Definitions.standard().with("# sylva-definitions 1\nrule \"r\" = a").rules())
        .hasSize(1);
    assertThatThrownBy(() -> Definitions.standard().with("# sylva-definitions 2\n"))
        .hasMessageContaining("upgrade");
  }

  @Test
  void buildingEqualsParsing() {
    assertThat(
            Query.category("PP")
                .and(Axis.UP.plus().some(Query.label("x")))
                .and(Query.regex("^a").not()))
        .isEqualTo(Query.parse("PP & <up+>\"x\" & !/^a/"));
    assertThat(
            Axis.parse("down*").leads("x", "y").implies(Query.in("y", "X")).forall("y").exists("X"))
        .isEqualTo(Query.parse("exists X. forall y. x <down*> y -> y in X"));
    assertThatThrownBy(() -> Query.category("NP").exists("x")).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      <next;later>a & [(a?;down;b?)+;next_word*]c => conditional PDL
      tregex{a << b} => conditional PDL
      [(down;down)*]a => PDL
      <(left|up)*>a => PDL
      within(<down*>a) => PDL with within
      x <down+> y & y:within(a) => first-order
      at_least(3, leaf) => first-order
      x <(down;down)*> y => first-order with transitive closure
      <tc(u, v. u <down> v)>a => first-order with transitive closure
      exists X. x in X => wMSO
      """)
  void aQuerysFormLiesInALogic(String query, String logic) {
    assertThat(Fragment.of(Query.parse(query))).hasToString(logic);
  }
}
