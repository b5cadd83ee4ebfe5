package sylva.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelCheck;
import sylva.logic.formula.LabelTest;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Unicode;

/** The names in a grammar, as its user would look them up: symbols, labels and words. Immutable. */
public final class GrammarNames {
  private static final int MOST_MAKERS = 5;

  private final Wta grammar;

  public GrammarNames(Wta grammar) {
    this.grammar = grammar;
  }

  /** Returns the labels of inner nodes. */
  public SortedSet<String> labels() {
    return grammar.productions().stream()
        .map(Wta.Production::label)
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public Stream<String> names(Wta.Kind kind) {
    return grammar.states().stream().filter(state -> state.kind() == kind).map(Wta.State::name);
  }

  /** Returns the state of a word, or throws with the nearest spellings. */
  public int terminal(String word) {
    return find(Wta.Kind.WORD, "terminal", word);
  }

  /** Returns the state of a symbol to start with, or throws with what may have been meant. */
  public int symbol(String name) {
    List<String> makers =
        grammar.productions().stream()
            .filter(rule -> name.equals(rule.label()))
            .map(rule -> grammar.state(rule.state()))
            .filter(maker -> maker.kind() == Wta.Kind.TREE)
            .map(Wta.State::name)
            .distinct()
            .limit(MOST_MAKERS)
            .toList();
    if (!makers.isEmpty() && names(Wta.Kind.TREE).noneMatch(name::equals)) {
      throw new InputException(
          name
              + " is a label in "
              + grammar.file()
              + ", made by states such as "
              + String.join(", ", makers)
              + "; start with one of those");
    }
    int symbol = find(Wta.Kind.TREE, "symbol", name);
    Optional<String> obstacle = grammar.formalism().whyNoStart(grammar, symbol);
    if (obstacle.isPresent()) {
      throw new InputException(name + " " + obstacle.get() + ", so it cannot be the start");
    }
    return symbol;
  }

  private int find(Wta.Kind kind, String what, String name) {
    int state = grammar.states().indexOf(new Wta.State(kind, Unicode.nfc(name)));
    if (state < 0) {
      throw new InputException(
          grammar.file()
              + " has no "
              + what
              + " "
              + name
              + Spelling.suggestion(name, names(kind).toList()));
    }
    return state;
  }

  /**
   * Warns of the labels that formulas name and no tree has. With {@code anyWord}, a leaf may be any
   * word.
   */
  public List<String> warnings(List<Formula> formulas, boolean anyWord) {
    List<LabelCheck.Value> values = new ArrayList<>();
    labels().forEach(label -> values.add(new LabelCheck.Value(LabelTest.LABEL, label, false)));
    Stream<String> named =
        formulas.stream()
            .flatMap(formula -> formula.tests().stream())
            .filter(test -> anyWord && test.kind() == LabelTest.Kind.EXACT)
            .map(LabelTest::text);
    Stream.concat(grammar.states().stream().filter(Wta.State::isLeaf).map(Wta.State::name), named)
        .forEach(word -> values.add(new LabelCheck.Value(LabelTest.LABEL, word, true)));
    return LabelCheck.warnings(formulas, values::stream, "the grammar");
  }
}
