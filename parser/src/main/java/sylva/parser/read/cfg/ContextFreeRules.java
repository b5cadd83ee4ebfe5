package sylva.parser.read.cfg;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Wta;
import sylva.parser.semiring.Semirings;

/**
 * Collects the rules of a context-free grammar. A repeated rule counts once, and in a weighted
 * grammar adds its weight. Not thread-safe.
 */
final class ContextFreeRules {
  private record Rule(String left, List<Integer> children) {}

  private record Stated(double logWeight, long line) {}

  private final Text file;
  private final Wta.Builder builder;
  private final Map<Rule, Stated> rules = new LinkedHashMap<>();
  private final List<Long> unweightedLines = new ArrayList<>();
  private boolean weighted;
  private boolean hasBlankWord;
  private long lineOfBlankWord;

  ContextFreeRules(Text file) {
    this.file = file;
    builder = new Wta.Builder(file.name());
  }

  int symbol(String name) {
    return builder.state(Wta.Kind.TREE, name);
  }

  int word(String text) {
    hasBlankWord |= Unicode.strip(text).isEmpty();
    return builder.state(Wta.Kind.WORD, text);
  }

  void add(String left, List<Integer> children, @Nullable Double logWeight, long line) {
    weighted |= logWeight != null;
    if (logWeight == null) unweightedLines.add(line);
    if (hasBlankWord && lineOfBlankWord == 0) lineOfBlankWord = line;
    rules.merge(
        new Rule(
            left,
            children.isEmpty() ? List.of(builder.state(Wta.Kind.EMPTY, Tree.EMPTY)) : children),
        new Stated(logWeight == null ? 0 : logWeight, line),
        (a, b) -> new Stated(Semirings.LOG_INSIDE.plus(a.logWeight(), b.logWeight()), a.line()));
  }

  /**
   * Tells of what NLTK would read otherwise: blank words, and rules without a weight among rules
   * with one.
   */
  void noteDifferences(Consumer<String> notes) {
    if (hasBlankWord) {
      notes.accept(
          file.name()
              + ":"
              + lineOfBlankWord
              + ": a terminal that is empty, or just white space, matches no word of a sentence, and is the leaf "
              + Tree.EMPTY);
    }
    if (!weighted || unweightedLines.isEmpty()) return;
    notes.accept(
        file.name()
            + ":"
            + unweightedLines.get(0)
            + ": this rule has no weight, though others have, so it weighs 1 (NLTK gives it 0)"
            + (unweightedLines.size() > 1
                ? "; so do " + (unweightedLines.size() - 1) + " more"
                : ""));
  }

  /** With no start given, it is the first left side. */
  Wta build(@Nullable String start) {
    if (rules.isEmpty()) throw file.error(0, "this grammar has no rules; write them as S -> NP VP");
    rules.forEach(
        (rule, stated) ->
            builder.add(
                symbol(rule.left()),
                rule.left(),
                rule.children(),
                weighted ? stated.logWeight() : 0,
                stated.line()));
    return builder.build(
        symbol(start != null ? start : rules.keySet().iterator().next().left()),
        false,
        ContextFree.FORMALISM);
  }
}
