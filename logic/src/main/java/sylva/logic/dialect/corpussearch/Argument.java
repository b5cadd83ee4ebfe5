package sylva.logic.dialect.corpussearch;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * An argument of a call. Equal ones that are not negated are the same node.
 *
 * @param index such as {@code [1]}, or empty
 */
record Argument(boolean negated, String index, Patterns patterns) {
  private static final Pattern INDEX = Pattern.compile("\\[\\d+]");

  static Argument of(String word, Map<String, Patterns> definitions) {
    boolean negated = word.length() > 1 && word.startsWith("!");
    String rest = word.substring(negated ? 1 : 0);
    String list = Patterns.MARKS.matcher(rest).replaceFirst("");
    String index =
        INDEX
            .matcher(rest.substring(0, rest.length() - list.length()))
            .results()
            .map(MatchResult::group)
            .findFirst()
            .orElse("");
    // Some files put the ! after the index.
    if (!negated && list.length() > 1 && list.startsWith("!")) return of(list, definitions);
    Patterns patterns = Patterns.of(list).expanded(definitions::get);
    // A definition stands for its text, so a ! at its start covers the list.
    String text = patterns.toString();
    return text.length() > 1 && text.startsWith("!")
        ? new Argument(!negated, index, Patterns.of(text.substring(1)))
        : new Argument(negated, index, patterns);
  }

  boolean differsJustInIndex(Argument other) {
    return patterns.equals(other.patterns)
        && !index.isEmpty()
        && !other.index.isEmpty()
        && !index.equals(other.index);
  }
}
