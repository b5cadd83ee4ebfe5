package sylva.treebanks;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Labels;
import sylva.logic.support.Handles;
import sylva.logic.text.Spelling;
import sylva.treebanks.store.Vocabulary;

/**
 * Something to tabulate of a match, as {@link Frequencies} describes it.
 *
 * @param variable the node that it speaks of; empty for the first
 */
record Key(String variable, String property) {
  static final String FILE = "file";
  private static final List<String> BUILT_IN = List.of("category", FILE, "label", "length", "word");

  /** A variable of the matches comes before a prefix of its name, such as {@code meta}. */
  static Key of(String text, Set<String> variables) {
    int dot = text.indexOf('.');
    boolean ofVariable =
        dot > 0 && (!Keys.isDotted(text) || variables.contains(text.substring(0, dot)));
    return ofVariable
        ? new Key(text.substring(0, dot), text.substring(dot + 1))
        : new Key("", text);
  }

  static List<Key> of(List<String> texts, Set<String> variables) {
    return texts.stream().map(text -> of(text, variables)).toList();
  }

  /** Returns the names that the nodes of a query's matches can have. */
  static Set<String> variables(Query query) {
    Set<String> names = new LinkedHashSet<>();
    for (Dialect.Case each : Handles.open(query).cases()) {
      names.addAll(each.names());
      names.addAll(each.query().namesInPatterns());
    }
    return names;
  }

  /** Throws if a name that no node has is among {@link Dialect#edges}, and says what to write. */
  static void refuseEdge(String name, Map<String, String> edges) {
    String dependent = edges.get(name);
    if (dependent == null) return;
    throw new InputException(
        name
            + " is an edge, and only nodes have keys; its label is the deprel of its dependent, so "
            + (dependent.isEmpty()
                ? "name that node, as in {}=d, and write d.deprel"
                : "write " + dependent + ".deprel"));
  }

  /** Returns the node that this speaks of, or null if the match lacks it. */
  @Nullable Node node(Match match) {
    return variable.isEmpty() ? match.node() : match.nodes().get(variable);
  }

  /** Tells whether all matches in a sentence have the same value. */
  boolean isOfSentence() {
    return property.equals(FILE) || Keys.isMetadata(property);
  }

  String valueOf(Sentence sentence) {
    return property.equals(FILE)
        ? sentence.file()
        : sentence.metadata().getOrDefault(property.substring(Keys.META.length()), "");
  }

  String valueOf(Match match) {
    if (isOfSentence()) return valueOf(match.sentence());
    Node node = node(match);
    if (node == null) return "";
    return switch (property) {
      case "label" -> node.label();
      case "category" -> Labels.category(node.label());
      case "word" -> node.shown().text();
      case "length" ->
          node.attributes()
              .getOrDefault(
                  property,
                  String.valueOf(node.positions().size() - CodedSentence.codingsIn(node)));
      default -> node.attributes().getOrDefault(property, "");
    };
  }

  /**
   * Returns a warning for each key that is neither built in nor an attribute of the treebank, which
   * has been read.
   */
  static List<String> warnings(List<Key> keys, Vocabulary vocabulary) {
    List<String> named =
        keys.stream()
            .map(Key::property)
            .filter(name -> !BUILT_IN.contains(name))
            .distinct()
            .toList();
    if (named.isEmpty()) return List.of();
    Set<String> known =
        Stream.of(
                BUILT_IN.stream(),
                vocabulary.entries().map(Vocabulary.Entry::key).filter(key -> !key.isEmpty()),
                vocabulary.traits().metadataKeys())
            .flatMap(names -> names)
            .collect(Collectors.toCollection(TreeSet::new));
    return named.stream()
        .filter(name -> !known.contains(name))
        .map(
            name ->
                "the treebank has no attribute "
                    + name
                    + (vocabulary
                            .entries()
                            .anyMatch(
                                entry ->
                                    entry.key().isEmpty()
                                        && !entry.leaf()
                                        && Labels.category(entry.value()).equals(name))
                        ? "; as a column, the label is written (" + name + ")"
                        : Spelling.suggestion(name, known)))
        .toList();
  }
}
