package sylva.repl.protocol;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sylva.logic.Definitions;
import sylva.logic.frontend.QueryWords;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
import sylva.treebanks.Treebank;

/** Completes the words of a query from a grammar, or a treebank that is loaded. Immutable. */
public final class Suggestions {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$-]*$");
  private static final Pattern ATTRIBUTE = Pattern.compile("([\\w.-]+)\\s*([=:]\\s*\"?)$");

  /** Only so much of a query is looked at, since the patterns take quadratic time. */
  private static final int WINDOW = 300;

  /** How Semgrex and Grew name columns. */
  private static final Map<String, String> COLUMNS =
      Map.of("word", "form", "cpos", "upos", "tag", "xpos", "pos", "xpos");

  private final SortedSet<String> labels;
  private final SortedSet<String> leaves;
  private final Map<String, SortedSet<String>> attributes;

  public Suggestions(Treebank treebank) {
    labels = treebank.labels(false);
    leaves = treebank.labels(true);
    attributes = treebank.attributes();
  }

  public Suggestions(Grammar grammar) {
    labels = grammar.labels();
    leaves = grammar.words();
    attributes = Map.of();
  }

  /** Returns what can follow an opening quote, with the closing one. */
  public Stream<String> strings(String before) {
    Matcher attribute = ATTRIBUTE.matcher(before);
    return (attribute.find()
            ? values(attribute.group(1))
            : Stream.concat(labels.stream(), leaves.stream()))
        .map(value -> QueryWords.quoted(value).substring(1));
  }

  private Stream<String> values(String key) {
    return attributes
        .getOrDefault(
            attributes.containsKey(key) ? key : COLUMNS.getOrDefault(key, key), new TreeSet<>())
        .stream();
  }

  /** Returns the bare words of Sylva's language. */
  public Stream<String> names(Definitions definitions) {
    // The tags of a dependency tree are also the labels of leaves.
    return Stream.of(
            categories(labels),
            values("upos").filter(QueryWords::isPlain),
            attributes.keySet().stream().map(name -> name + "="),
            QueryWords.reserved().stream(),
            definitions.names().stream(),
            QueryWords.comparisons().stream())
        .flatMap(names -> names)
        .sorted();
  }

  private static Stream<String> categories(Collection<String> labels) {
    return labels.stream()
        .flatMap(
            label -> Stream.of(QueryWords.category(label), label.replaceAll("([-=]\\d+)+$", "")))
        .filter(QueryWords::isPlain);
  }

  /**
   * Returns the {@code word} with which some text ends, and the first few {@code completions} of it
   * in a dialect.
   */
  Json complete(String text, String dialect, Definitions definitions, int most) {
    String before = text.substring(Math.max(0, text.length() - WINDOW));
    boolean inString = text.chars().filter(c -> c == '"').count() % 2 == 1;
    Matcher bare = WORD.matcher(before);
    String word =
        inString ? before.substring(before.lastIndexOf('"') + 1) : bare.find() ? bare.group() : "";
    String start = before.substring(0, before.length() - word.length());
    Stream<String> all =
        inString
            ? strings(start)
            : dialect.equals("sylva") ? names(definitions) : foreign(start, dialect);
    return Json.of(
        "word",
        word,
        "completions",
        all.filter(each -> each.startsWith(word)).distinct().limit(most).toList());
  }

  private Stream<String> foreign(String before, String dialect) {
    if (!dialect.equals("grew") && !dialect.equals("semgrex")) {
      return Stream.concat(categories(labels).sorted(), leaves.stream());
    }
    Matcher attribute = ATTRIBUTE.matcher(before);
    if (attribute.find()) return values(attribute.group(1));
    if (before.matches("(?s).*(-\\[[^\\]]*|[<>][-+<>]*)")) return values("deprel");
    return dialect.equals("grew")
        ? Stream.concat(
            Stream.of("pattern", "without", "with", "global"), attributes.keySet().stream())
        : Stream.of("cpos:", "lemma:", "morphofeatures:", "tag:", "word:");
  }

  boolean hasDependencies() {
    return attributes.containsKey("deprel");
  }

  boolean hasPennLabels() {
    return labels.containsAll(List.of("S", "NP", "VP", "PP", "DT", "IN"));
  }

  Set<String> keys() {
    return attributes.keySet();
  }
}
