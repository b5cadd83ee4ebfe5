package sylva.logic.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.formula.Formula.Op;
import sylva.logic.support.Spelling;

/** Warns of labels that a formula names but a treebank or grammar lacks: most are typing errors. */
public final class LabelCheck {
  /** A label, or an attribute's value, that does occur. */
  public record Value(String key, String text, boolean leaf) {}

  private LabelCheck() {}

  /** {@code owner} names what the values come from. */
  public static List<String> warnings(
      Formula formula, Supplier<Stream<Value>> values, String owner) {
    Budget budget = Budget.standard();
    List<String> warnings = new ArrayList<>();
    for (Term term : formula.subterms()) {
      if (!(term instanceof Formula f) || f.op() != Op.TEST || f.test().isBundled()) continue;
      LabelTest test = f.test();
      String key = test.key();
      boolean label = key.equals(LabelTest.LABEL);
      if (!label && values.get().noneMatch(value -> value.key().equals(key))) {
        warnings.add(
            owner
                + " has no attribute "
                + key
                + Spelling.suggestion(
                    key,
                    values
                        .get()
                        .map(Value::key)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .sorted()
                        .toList()));
      } else if (test.kind() != LabelTest.Kind.REGEX
          && values
              .get()
              .noneMatch(
                  value ->
                      value.key().equals(key)
                          && test.accepts(value.text(), value.leaf(), budget))) {
        warnings.add(
            owner
                + " has no "
                + (label ? "label " : "")
                + test
                + Spelling.suggestion(test.text(), candidates(test, values)));
      }
    }
    return warnings.stream().distinct().toList();
  }

  /** Inner labels and their categories come before words. */
  private static List<String> candidates(LabelTest test, Supplier<Stream<Value>> values) {
    Set<String> inner = new TreeSet<>();
    Set<String> leaves = new TreeSet<>();
    for (Value value : values.get().toList()) {
      if (!value.key().equals(test.key())) continue;
      (value.leaf() ? leaves : inner).add(value.text());
      if (!value.leaf() && test.kind() == LabelTest.Kind.CATEGORY) {
        inner.add(Labels.category(value.text()));
      }
    }
    boolean capitals = test.text().equals(test.text().toUpperCase(Locale.ROOT));
    return capitals && !Spelling.nearest(test.text(), inner).isEmpty()
        ? List.copyOf(inner)
        : Stream.concat(inner.stream(), leaves.stream()).toList();
  }
}
