package sylva.repl.command;

import org.jspecify.annotations.Nullable;
import sylva.parser.Grammar;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/** The options that name a grammar. */
final class Grammars implements OptionGroup {
  @Option(
      names = {"-g", "--grammar"},
      order = 0,
      value = "FILE",
      help =
          "The grammar: NLTK's, Tiburon's, BitPar's, Johnson's, one with tabs, disco-dop's, a TAG, a tree grammar, or Sylva's own.")
  @Nullable String file;

  @Option(
      names = "--lexicon",
      order = 50,
      value = "FILE",
      help = "The lexicon of a grammar of BitPar or disco-dop.")
  private @Nullable String lexicon;

  @Option(names = "--start", order = 51, value = "SYMBOL", help = "Use another start symbol.")
  private @Nullable String start;

  @Option(
      names = "--unknown",
      order = 52,
      value = "WORD",
      help = "Read words that the grammar lacks as this terminal.")
  private @Nullable String unknown;

  @Option(names = "--proper", order = 53, help = "First scale each symbol's rules to sum to 1.")
  private boolean proper;

  boolean isEmpty() {
    return file == null && lexicon == null && start == null && unknown == null && !proper;
  }

  /** Reads the grammar; in the REPL, no file means the loaded one. */
  Grammar open(Action action) {
    Action.require(file != null || action.session.inRepl(), "name the grammar with -g FILE");
    Grammar grammar =
        file == null
            ? action.session.grammar()
            : lexicon == null
                ? Grammar.read(action.files.source(file))
                : Grammar.read(action.files.source(file), action.files.source(lexicon));
    if (proper) grammar = grammar.withProperWeights();
    if (start != null) grammar = grammar.withStart(start);
    return (unknown == null ? grammar : grammar.withUnknown(unknown)).within(action.budget());
  }
}
