package sylva.repl.command;

import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/** The option of the commands that list matches. */
final class MatchOptions implements OptionGroup {
  @Option(
      names = "--mark",
      order = 84,
      help = "With --format conllu, mark the matched words in MISC.")
  boolean mark;
}
