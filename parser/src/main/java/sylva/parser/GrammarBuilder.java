package sylva.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Wta;

/**
 * Collects the rules of a context-free grammar, with no syntax to quote. Not thread-safe.
 *
 * <pre>{@code
 * Grammar grammar = Grammar.builder()
 *     .rule("S", List.of("N", "V"), 0)
 *     .word("N", "owls", 0)
 *     .word("V", "hoot", Math.log(0.5))
 *     .build("S");
 * }</pre>
 */
public final class GrammarBuilder {
  private record Rule(String left, List<String> right, boolean isWord, double logWeight) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Set<String> terminals = new HashSet<>();

  GrammarBuilder() {}

  /**
   * Adds a rule, which makes a node with its left side as the label. Its right side is symbols and
   * {@link #terminals}; an empty one makes the leaf {@code ε}. A rule that is added twice gives two
   * derivations.
   */
  public GrammarBuilder rule(String left, List<String> right, double logWeight) {
    return add(new Rule(left, List.copyOf(right), false, logWeight));
  }

  /** Adds a rule that makes one word, which may be spelt as a symbol is. */
  public GrammarBuilder word(String left, String word, double logWeight) {
    return add(new Rule(left, List.of(word), true, logWeight));
  }

  /**
   * Declares that some names are words wherever they stand in the right side of a {@link #rule}.
   */
  public GrammarBuilder terminals(String... words) {
    Collections.addAll(terminals, words);
    return this;
  }

  /** Returns the grammar. Throws {@link InputException} if the start has no rule. */
  public Grammar build(String start) {
    List<String> lefts = rules.stream().map(Rule::left).distinct().toList();
    if (!lefts.contains(start)) {
      throw new InputException(
          "the start " + start + " has no rule" + Spelling.suggestion(start, lefts));
    }
    Wta.Builder builder = new Wta.Builder("grammar");
    for (Rule rule : rules) {
      List<Integer> children =
          rule.right().stream()
              .map(
                  name ->
                      builder.state(
                          rule.isWord() || terminals.contains(name) ? Wta.Kind.WORD : Wta.Kind.TREE,
                          Unicode.nfc(name)))
              .toList();
      String left = Unicode.nfc(rule.left());
      builder.add(builder.state(Wta.Kind.TREE, left), left, children, rule.logWeight(), 0);
    }
    return new Grammar(
        builder.build(
            builder.state(Wta.Kind.TREE, Unicode.nfc(start)), false, ContextFree.FORMALISM));
  }

  private GrammarBuilder add(Rule rule) {
    if (rule.left().isBlank()) throw new IllegalArgumentException("a left side is never blank");
    if (!(rule.logWeight() < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("not a log weight: " + rule.logWeight());
    }
    rules.add(rule);
    return this;
  }
}
