package example;

import java.time.Duration;
import java.util.Locale;
import sylva.logic.Definitions;
import sylva.logic.Rule;
import sylva.logic.core.Budget;
import sylva.parser.Check;
import sylva.parser.Grammar;

/** Checks rules against all the trees of a grammar from memory, within a time limit. */
public final class CheckGrammar {
  private static final String GRAMMAR =
      """
      S -> NP VP [1.0]
      VP -> 'sleeps' [0.7] | 'says' S [0.3]
      NP -> 'she' [1.0]
      """;
  private static final String RULES =
      """
      rule "a verb phrase follows a subject" = VP -> <left>NP
      rule "clauses do not nest" = S -> !<down+>S
      """;

  private CheckGrammar() {}

  public static void main(String[] arguments) {
    Grammar grammar =
        Grammar.of(GRAMMAR).within(Budget.standard().withTimeout(Duration.ofMinutes(1)));
    for (Rule rule : Definitions.standard().with(RULES).rules()) {
      Check check = grammar.check(rule.query());
      System.out.println(
          rule.name()
              + ": "
              + check.counterexample().map(found -> "fails in " + found.tree()).orElse("holds"));
      System.out.printf(Locale.ROOT, "  share of violating trees: %.2f%n", check.probability());
    }
  }
}
