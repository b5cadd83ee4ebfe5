package sylva.treebanks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.Query;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelCheck;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.logic.support.Handles;
import sylva.logic.text.Spelling;
import sylva.treebanks.store.Vocabulary;

/** Tells where a query may not mean, on some treebank, what its author takes it to. */
final class Remarks {
  private static final String OWNER = "the treebank";
  private static final String TREE_ORDER =
      "next and later (in Tregex . , .. ,,) follow the order of the tree, which here is not that of the words; next_word follows the words";

  private final List<Selection> queries;
  private final Vocabulary vocabulary;

  Remarks(List<Query> queries, Vocabulary vocabulary) {
    this.queries = queries.stream().map(Handles::open).toList();
    this.vocabulary = vocabulary;
  }

  Optional<String> onOrder() {
    boolean misleads =
        vocabulary.traits().hasOwnWordOrder()
            && queries.stream()
                .anyMatch(
                    query ->
                        !Collections.disjoint(
                            query.formula().subterms(), List.of(WordPaths.NEXT, WordPaths.LATER)));
    return misleads ? Optional.of(TREE_ORDER) : Optional.empty();
  }

  /** The warnings for rules, which may well name labels that a treebank lacks. */
  List<String> onRules() {
    return Stream.concat(
            LabelCheck.schemeWarning(formulas(), this::values, OWNER).stream(), onOrder().stream())
        .toList();
  }

  private List<Formula> formulas() {
    return queries.stream().map(Selection::formula).toList();
  }

  private Stream<LabelCheck.Value> values() {
    return Stream.concat(
        vocabulary
            .entries()
            .map(entry -> new LabelCheck.Value(entry.key(), entry.value(), entry.leaf())),
        vocabulary.traits().metadataKeys().map(key -> new LabelCheck.Value(key, "", false)));
  }

  /** Warns of what the queries name and the treebank lacks, and then of the order. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(LabelCheck.warnings(formulas(), this::values, OWNER));
    warnings.addAll(texts(Dialect.When.ALWAYS));
    List<String> named = texts(Dialect.When.NO_SUCH_FEATURE);
    Set<String> features =
        named.isEmpty()
            ? Set.of()
            : vocabulary
                .entries()
                .map(Vocabulary.Entry::key)
                .distinct()
                .map(key -> key.startsWith(Keys.MISC) ? key.substring(Keys.MISC.length()) : key)
                .collect(Collectors.toCollection(TreeSet::new));
    named.stream()
        .filter(name -> !features.contains(name))
        .forEachOrdered(
            name ->
                warnings.add(
                    "the treebank has no feature " + name + Spelling.suggestion(name, features)));
    onOrder().ifPresent(warnings::add);
    return warnings;
  }

  /** Tells what the queries could have matched beyond the basic trees. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(texts(Dialect.When.ENHANCED_EDGES));
    notes.removeIf(
        note ->
            vocabulary
                .entries()
                .noneMatch(entry -> entry.key().equals(Keys.DEPS) && entry.value().contains(":")));
    if (vocabulary.traits().hasEmptyNodes()) notes.addAll(texts(Dialect.When.EMPTY_NODES));
    return notes;
  }

  private List<String> texts(Dialect.When when) {
    return queries.stream()
        .flatMap(query -> query.dialect().remarks().stream())
        .filter(remark -> remark.when() == when)
        .map(Dialect.Remark::text)
        .distinct()
        .toList();
  }
}
