package sylva.parser;

import java.util.ArrayList;
import java.util.List;
import sylva.logic.core.BudgetException;

/**
 * Why a forest is empty.
 *
 * @param blame the constraints at fault, by name
 * @param reasons sentences for people
 */
record NoParse(List<String> blame, List<String> reasons) {
  private static final String CONSTRAINED =
      "no parse under the constraints, though there is one without them; ";

  /** A budget that runs out here costs the explanation, not the answer. */
  static NoParse of(Forest forest) {
    try {
      List<String> blame = forest.blame().stream().map(Constraint::toString).toList();
      if (!blame.isEmpty()) {
        return new NoParse(
            blame, List.of(CONSTRAINED + "to blame: " + String.join(", and ", blame)));
      }
      List<String> reasons = new ArrayList<>(forest.diagnosis());
      if (!reasons.isEmpty()) {
        reasons.set(0, "no parse: " + reasons.get(0));
      } else if (forest.unknownWords().isEmpty()) {
        reasons.add("no parse: the grammar does not derive this input");
      }
      return new NoParse(List.of(), reasons);
    } catch (BudgetException e) {
      return new NoParse(List.of(), List.of("no parse; finding out why " + e.getMessage()));
    }
  }
}
