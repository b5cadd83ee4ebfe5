package sylva.logic.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.text.Spelling;

/**
 * Warns of labels that formulas name but a treebank or grammar lacks: most are typing errors. Not
 * thread-safe.
 */
public final class LabelCheck {
  /** A label, or an attribute's value, that does occur. */
  public record Value(String key, String text, boolean leaf) {}

  /**
   * Each of these costs a pass over all values, and nobody reads more. The rest share one warning.
   */
  private static final int MOST_EXPLAINED = 10;

  /** Where users who name a relation or a word as a label most likely mean it to be. */
  private static final List<String> LIKELY_KEYS =
      List.of("deprel", "form", "edge", "rel", "lemma", "xpos");

  private final Supplier<Stream<Value>> values;
  private final String owner;

  private LabelCheck(Supplier<Stream<Value>> values, String owner) {
    this.values = values;
    this.owner = owner;
  }

  /** {@code owner} names what the values come from. */
  public static List<String> warnings(
      List<Formula> formulas, Supplier<Stream<Value>> values, String owner) {
    return new LabelCheck(values, owner)
        .warnings(
            formulas.stream()
                .flatMap(formula -> Stream.concat(formula.tests().stream(), comparedKeys(formula)))
                .distinct()
                .toList());
  }

  /** Returns just the one of the {@link #warnings} that is about another scheme's relations. */
  public static Optional<String> schemeWarning(
      List<Formula> formulas, Supplier<Stream<Value>> values, String owner) {
    return new LabelCheck(values, owner)
        .schemes(
            formulas.stream().flatMap(formula -> formula.tests().stream()).distinct().toList(),
            List.of())
        .flatMap(schemes -> schemes.warning(owner));
  }

  /**
   * Returns a test for each attribute that a formula compares, unless it also asks whether a node
   * has it.
   */
  private static Stream<LabelTest> comparedKeys(Formula formula) {
    List<Term> terms = formula.subterms();
    return terms.stream()
        .flatMap(
            term ->
                term instanceof Formula f && f.op() == Formula.Op.SAME
                    ? Stream.of(f.comparison().left().key(), f.comparison().right().key())
                    : Stream.empty())
        .distinct()
        .filter(key -> !key.equals(LabelTest.LABEL) && !terms.contains(Keys.has(key)))
        .map(key -> LabelTest.regex(key, "^", false));
  }

  private List<String> warnings(List<LabelTest> tests) {
    Set<String> keys = new TreeSet<>(Set.of(LabelTest.LABEL));
    List<LabelTest> asked = new ArrayList<>();
    for (LabelTest test : tests) {
      // A library names much that one treebank lacks, but without any relation it can find nothing.
      if (!test.isBundled()) {
        asked.add(test);
      } else if (test.key().equals(Keys.DEPREL)) {
        asked.add(LabelTest.regex(Keys.DEPREL, "^", false));
      }
    }
    List<LabelTest> absent = new ArrayList<>(absent(asked, keys));
    Set<String> warnings = new LinkedHashSet<>();
    schemes(tests, absent)
        .ifPresent(
            schemes -> {
              schemes.warning(owner).ifPresent(warnings::add);
              absent.removeIf(schemes::explains);
            });
    int explained = absent.size() > MOST_EXPLAINED + 1 ? MOST_EXPLAINED : absent.size();
    for (LabelTest test : absent.subList(0, explained)) {
      warnings.add(
          owner
              + " has no "
              + (keys.contains(test.key())
                  ? (test.key().equals(LabelTest.LABEL) ? "label " : "") + test + suggestion(test)
                  : "attribute "
                      + test.key()
                      + (keys.contains(Keys.MISC + test.key())
                          ? "; did you mean " + Keys.MISC + test.key() + "?"
                          : Spelling.suggestion(test.key(), keys.stream().skip(1).toList()))));
    }
    if (explained < absent.size()) {
      warnings.add(
          owner
              + " also lacks "
              + (absent.size() - explained)
              + " more: "
              + Spelling.listing(
                  absent.subList(explained, absent.size()).stream()
                      .map(LabelTest::toString)
                      .toList(),
                  MOST_EXPLAINED));
    }
    return List.copyOf(warnings);
  }

  /**
   * Bundled tests count here, since {@code obj} of a library finds no more than the user's own.
   * Empty if relations play no part.
   */
  private Optional<RelationSchemes> schemes(List<LabelTest> tests, List<LabelTest> absent) {
    List<LabelTest> asked =
        Stream.concat(
                tests.stream().filter(test -> test.key().equals(Keys.DEPREL)),
                absent.stream().filter(test -> test.key().equals(LabelTest.LABEL)))
            .toList();
    if (asked.isEmpty()) return Optional.empty();
    List<String> relations =
        values.get().filter(value -> value.key().equals(Keys.DEPREL)).map(Value::text).toList();
    return relations.isEmpty()
        ? Optional.empty()
        : Optional.of(new RelationSchemes(relations, asked));
  }

  /**
   * Returns the tests that no value passes, in one pass that ends when none is left, and collects
   * the keys. A regex, or a test of metadata, counts as passed if its key occurs.
   */
  private List<LabelTest> absent(List<LabelTest> tests, Set<String> keys) {
    Map<String, List<LabelTest>> waiting = new HashMap<>();
    for (LabelTest test : tests) {
      if (test.kind() != LabelTest.Kind.REGEX) {
        waiting.computeIfAbsent(Labels.category(test.text()), key -> new ArrayList<>()).add(test);
      }
    }
    Budget budget = Budget.standard();
    Set<LabelTest> absent = new LinkedHashSet<>(tests);
    Predicate<LabelTest> hasKey =
        test ->
            (test.kind() == LabelTest.Kind.REGEX || Keys.isMetadata(test.key()))
                && keys.contains(test.key());
    absent.removeIf(hasKey);
    for (Iterator<Value> all = values.get().iterator(); !absent.isEmpty() && all.hasNext(); ) {
      Value value = all.next();
      if (keys.add(value.key())) absent.removeIf(hasKey);
      for (LabelTest test : waiting.getOrDefault(Labels.category(value.text()), List.of())) {
        if (test.key().equals(value.key()) && test.accepts(value.text(), value.leaf(), budget)) {
          absent.remove(test);
        }
      }
    }
    return List.copyOf(absent);
  }

  /** Suggests the attributes that have just this value, or else near spellings. */
  private String suggestion(LabelTest test) {
    List<String> elsewhere =
        values
            .get()
            .filter(
                value -> value.text().equals(test.text()) && !value.key().equals(LabelTest.LABEL))
            .map(Value::key)
            .distinct()
            .sorted(
                Comparator.comparingInt(
                        (String key) ->
                            LIKELY_KEYS.contains(key)
                                ? LIKELY_KEYS.indexOf(key)
                                : LIKELY_KEYS.size())
                    .thenComparing(key -> key))
            .limit(2)
            .map(key -> LabelTest.exact(key, test.text()).toString())
            .toList();
    return elsewhere.isEmpty()
        ? Spelling.suggestion(test.text(), candidates(test))
        : "; did you mean " + String.join(" or ", elsewhere) + "?";
  }

  /** Inner labels and their categories come before words. */
  private List<String> candidates(LabelTest test) {
    Set<String> inner = new TreeSet<>();
    Set<String> leaves = new TreeSet<>();
    for (Iterator<Value> all = values.get().iterator(); all.hasNext(); ) {
      Value value = all.next();
      if (!value.key().equals(test.key())) continue;
      // There may be millions of words, so only those are kept that could be suggested.
      if (value.leaf() && Spelling.nearest(test.text(), List.of(value.text())).isEmpty()) continue;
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
