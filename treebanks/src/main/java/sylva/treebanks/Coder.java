package sylva.treebanks;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.Column;
import sylva.logic.Study;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.formula.Coding;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;
import sylva.logic.support.Limits;
import sylva.treebanks.search.TupleTest;
import sylva.treebanks.search.Worker;

/** Works out the codes of a study's matches. Thread-safe. */
final class Coder {
  private final Study study;
  private final Worker worker;

  /** The names that a match's nodes can have. */
  private final Set<String> names;

  private final List<Function<Match, String>> columns = new ArrayList<>();

  Coder(Study study, Budget budget) {
    this.study = study;
    this.worker = new Worker(false, budget);
    this.names = Key.variables(study.rows());
    study.columns().forEach(column -> columns.add(column(Handles.open(column))));
  }

  /** Returns each column's key, or null. */
  static List<@Nullable Key> keys(Study study) {
    List<@Nullable Key> keys = new ArrayList<>();
    for (Column column : study.columns()) {
      String key = Handles.open(column).key();
      keys.add(key == null ? null : Key.of(key, Key.variables(study.rows())));
    }
    return keys;
  }

  private Function<Match, String> column(Coding coding) {
    if (coding.key() != null) {
      Key given = Key.of(coding.key(), names);
      Key key =
          given.variable().isEmpty()
              ? given
              : new Key(nameOf(given.variable(), coding), given.property());
      return key::valueOf;
    }
    List<Predicate<Match>> tests =
        coding.values().stream().map(value -> test(value, coding)).toList();
    return match -> {
      for (int i = 0; i < tests.size(); i++) {
        if (tests.get(i).test(match)) return coding.values().get(i).text();
      }
      return coding.otherwise();
    };
  }

  /**
   * A node formula speaks of the first node, and so does a formula's one variable if the rows have
   * no names. A formula fails if the match lacks one of its nodes.
   */
  private Predicate<Match> test(Coding.Value value, Coding coding) {
    Selection condition = value.condition();
    boolean ofFirst =
        condition.isNodeFormula()
            || (condition.variables().size() == 1 && names.equals(Set.of(Selection.NODE)));
    List<Key> nodes =
        value.names().stream()
            .map(variable -> new Key(ofFirst ? "" : nameOf(variable, coding), ""))
            .toList();
    TupleTest test = new TupleTest(worker, condition);
    return match -> {
      int root = match.sentence().root();
      int[] tuple = new int[nodes.size()];
      for (int i = 0; i < tuple.length; i++) {
        Node node = nodes.get(i).node(match);
        if (node == null) return false;
        tuple[i] = root + node.number() - 1;
      }
      return test.holds(match.sentence().segment(), root, tuple);
    };
  }

  /** A name that the rows lack stands for one that differs from it just in case. */
  private String nameOf(String variable, Coding coding) {
    if (names.contains(variable)) return variable;
    List<String> alike = names.stream().filter(variable::equalsIgnoreCase).toList();
    if (alike.size() == 1) return alike.get(0);
    Key.refuseEdge(variable, Handles.open(study.rows()).dialect().edges());
    throw new InputException(
        "the column "
            + coding.name()
            + " speaks of "
            + variable
            + ", which is no variable of the rows; they have "
            + (names.isEmpty() ? "none" : String.join(", ", names))
            + (hasEquation(coding)
                ? "; an attribute's value needs quotes, as in Case=\"Nom\""
                : ""));
  }

  /** Tells whether a column has {@code x = y}, which may be meant as a test of an attribute. */
  private static boolean hasEquation(Coding coding) {
    return coding.values().stream()
        .flatMap(value -> value.condition().formula().subterms().stream())
        .anyMatch(
            term ->
                term.variables().size() == 2
                    && term.equals(
                        Formula.equal(term.variables().get(0), term.variables().get(1))));
  }

  synchronized CodedMatch code(Match match) {
    List<String> codes = new ArrayList<>();
    Limits.withinHeap(
        () -> codes.addAll(columns.stream().map(column -> column.apply(match)).toList()));
    List<String> earlier = study.keepsCodings() ? CodedSentence.codesOf(match.node()) : List.of();
    for (int i = 0; i < earlier.size(); i++) {
      if (i >= codes.size()) {
        codes.add(earlier.get(i));
      } else if (i < columns.size() && Handles.open(study.columns().get(i)).isGap()) {
        codes.set(i, earlier.get(i));
      }
    }
    return new CodedMatch(match, List.copyOf(codes));
  }
}
