package sylva.treebanks;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Selection;
import sylva.logic.formula.WordPaths;
import sylva.logic.text.Spelling;
import sylva.treebanks.store.Vocabulary;

/** Tells where a query may not mean, on some treebank, what its author takes it to. */
final class Remarks {
  private static final String TREE_ORDER =
      "next and later (in Tregex . , .. ,,) follow the order of the tree, which here is not that of the words; next_word follows the words";

  private Remarks() {}

  /** Only a vocabulary that is {@code complete} shows that a feature is missing. */
  static List<String> of(List<Selection> queries, Vocabulary vocabulary, boolean complete) {
    Set<String> remarks = new LinkedHashSet<>();
    for (Selection query : queries) {
      if (vocabulary.traits().hasOwnWordOrder()
          && !Collections.disjoint(
              query.formula().subterms(), List.of(WordPaths.NEXT, WordPaths.LATER))) {
        remarks.add(TREE_ORDER);
      }
      query.dialect().remarks().stream()
          .filter(remark -> complete || remark.when() != Dialect.When.NO_SUCH_FEATURE)
          .forEachOrdered(remark -> text(remark, vocabulary).ifPresent(remarks::add));
    }
    return List.copyOf(remarks);
  }

  private static Optional<String> text(Dialect.Remark remark, Vocabulary vocabulary) {
    Supplier<Stream<Vocabulary.Entry>> entries =
        () -> IntStream.range(0, vocabulary.size()).mapToObj(vocabulary::get);
    Optional<String> text = Optional.of(remark.text());
    return switch (remark.when()) {
      case ALWAYS -> text;
      case EMPTY_NODES -> text.filter(any -> vocabulary.traits().hasEmptyNodes());
      case ENHANCED_EDGES ->
          text.filter(
              any ->
                  entries
                      .get()
                      .anyMatch(
                          entry -> entry.key().equals(Keys.DEPS) && entry.value().contains(":")));
      case NO_SUCH_FEATURE -> {
        Set<String> features =
            entries
                .get()
                .map(Vocabulary.Entry::key)
                .distinct()
                .map(key -> key.startsWith(Keys.MISC) ? key.substring(Keys.MISC.length()) : key)
                .collect(Collectors.toCollection(TreeSet::new));
        yield text.filter(name -> !features.contains(name))
            .map(
                name ->
                    "the treebank has no feature " + name + Spelling.suggestion(name, features));
      }
    };
  }
}
