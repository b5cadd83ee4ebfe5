package sylva.treebanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Study;
import sylva.logic.core.InputException;

/** What the dialects for dependency trees make of labels and names, and what they advise. */
class DependencyAdviceTest {
  private static final Definitions UD = Definitions.standard().withLibrary("ud");
  private static final Query REQUEST = UD.parseGrew("pattern { e: V -[obj]-> O }");

  /** A verb with the first relation, and below it a noun for each other one. */
  private static Treebank sentence(String relations) {
    StringBuilder text = new StringBuilder();
    int id = 0;
    for (String relation : relations.split(" ", -1)) {
      String middle = id == 0 ? "VERB\t_\t_\t0" : "NOUN\t_\t_\t1";
      text.append(++id + "\tw\t_\t" + middle + "\t" + relation + "\t_\t_\n");
    }
    return Treebank.parse(text.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      X -[type=m]-> Y => 2
      X -[1=mod]-> Y => 2
      X -[2=obj, subsem=arg, deep=lvc, type=m]-> Y => 1
      X -[subsem=*, !deep]-> Y => 1
      X -[1=mod, !type]-> Y => 1
      X -[mod/m|comp:obj$arg@lvc/m]-> Y => 2
      e: X -> Y; f: X -> Z; e.type = f.type => 2
      e: X -> Y; e.deep = re"l.*m" => 0
      """)
  void aLabelHasFiveParts(String clauses, int matches) {
    assertThat(
            sentence("root mod/m mod$time comp:obj$arg@lvc/m")
                .count(UD.parseGrew("pattern { " + clauses + " }"))
                .matches())
        .isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      ROOT dobj => sylva => obj => as spaCy does, so ask for dobj in the place of obj
      ROOT dobj => sylva => deprel="obj" => dobj in the place of obj
      ROOT dobj => grew => pattern { X -[obj]-> Y } => dobj in the place of obj
      ROOT dobj => grew => pattern { X -[1=nsubj|obj]-> Y } => dobj in the place of obj
      ROOT dobj => semgrex => {} >/obj(:.*)?/ {} => dobj in the place of obj
      ROOT nsubj nsubjpass => sylva => nsubj => nsubjpass in the place of nsubj:pass
      ROOT prep pobj => sylva => obl => pobj in the place of obl
      root dobj nmod mwe => sylva => obl => as UD 1 does, so ask for nmod in the place of obl
      root obj => sylva => dobj => as UD 2 does, so ask for obj in the place of dobj
      root aux:pass => semgrex => {} >auxpass {} => aux:pass in the place of auxpass
      root obj => grew => pattern { X -[subtype=a]-> Y } => no edge has the feature subtype
      root obj => semgrex => {} @enhanced {} => drop @enhanced
      """)
  void aWarningSaysWhatToAskFor(String relations, String dialect, String query, String advice) {
    assertThat(sentence(relations).warnings(UD.parseDialect(dialect, query, "q", 1)))
        .singleElement()
        .asString()
        .contains(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      root obj nmod => obl | fixed | flat | subtyped
      root obj obl acl:relcl => deprel=/obj/ | deprel=/mod$/
      root obj obl:tmod nmod => nmod
      ROOT dobj => deprel=/obj/
      ROOT dobj => obj | deprel="dobj"
      """)
  void aQueryThatFitsGetsNoWarning(String relations, String query) {
    assertThat(sentence(relations).warnings(UD.parse(query))).isEmpty();
  }

  @Test
  void rulesAreWarnedOfToo() {
    Definitions rules = UD.withoutRules().with("rule \"r\" = VERB | ADJ -> <down>obj");
    try (LintPass pass = sentence("ROOT dobj").lintPass(rules.rules())) {
      assertThat(pass.warnings()).singleElement().asString().contains("dobj in the place of obj");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{} >obj@enhanced {}", "{} >@enhanced {}", "@enhanced {} > {}"})
  void theEnhancedGraphIsRefusedWithAdvice(String pattern) {
    assertThatThrownBy(() -> UD.parseSemgrex(pattern))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("drop @enhanced");
  }

  @Test
  void aSemgrexPatternNestsAsDeepAsItsLimit() {
    String deepest = "{}" + " > ({}".repeat(100) + ")".repeat(100);
    assertThat(sentence("root obj").count(UD.parseSemgrex(deepest)).matches()).isZero();
    assertThatThrownBy(() -> UD.parseSemgrex("(" + deepest + ")")).hasMessageContaining("100");
  }

  @Test
  void anEdgeHasNoKeys() {
    Treebank treebank = sentence("root obj");
    assertThatThrownBy(() -> treebank.frequencies(REQUEST, List.of("e.label")))
        .hasMessageEndingWith("write O.deprel");
    assertThatThrownBy(() -> codes("e.label")).hasMessageEndingWith("write O.deprel");
    assertThatThrownBy(() -> treebank.frequencies(UD.parseSemgrex("{} >=e {}"), List.of("e.label")))
        .hasMessageContaining("name that node");
  }

  private static List<String> codes(String column) {
    Study study = Study.of(REQUEST).with(UD.parseColumn("c", column));
    return sentence("root obj").crossTable(study).counts().keySet().iterator().next();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      before(V, O) => true
      O <next_word+> V => false
      O:NOUN & v:VERB => true
      V.form = O.form & V != O => true
      V = v => true
      O.deprel="obj" => true
      exists nO. O <up> nO & nO = V => true
      exists O. V in O & !(o in O) => true
      "a" if O:VERB, "b" if V:VERB => b
      (NOUN) => false
      O.upos => NOUN
      """)
  void aColumnTakesNamesAsTheRequestHasThem(String column, String code) {
    assertThat(codes(column)).containsExactly(code);
  }

  @Test
  void aColumnStillExplainsItsMistakes() {
    assertThatThrownBy(() -> codes("Case=Nom")).hasMessageContaining("needs quotes");
    assertThatThrownBy(() -> codes("Person=3")).hasMessageContaining("needs quotes");
    assertThatThrownBy(() -> codes("S:NOUN")).hasMessageContaining("speaks of S,");
    assertThatThrownBy(() -> codes("o in V")).hasMessageContaining("V is free");
    assertThatThrownBy(() -> UD.parse("V:VERB")).hasMessageContaining("lower-case");
  }
}
