package sylva.repl.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Signature;
import sylva.repl.command.Signature.Operands;

/**
 * An entry of the REPL, split into a command's name and the rest. An entry without a colon is a
 * search.
 */
record Invocation(String name, String rest) {
  /** Splits an entry, which may be unfinished. */
  static Invocation of(String entry) {
    String text = entry.stripLeading();
    if (!text.startsWith(":")) return new Invocation("search", text);
    Invocation call = split(text.substring(1));
    Invocation inner = split(call.rest);
    String both = call.name + " " + inner.name;
    return CommandTable.find(both) == null ? call : new Invocation(both, inner.rest);
  }

  private static Invocation split(String text) {
    String[] parts = text.split("\\s+", 2);
    return new Invocation(parts[0], parts.length > 1 ? parts[1] : "");
  }

  /** Lists all the commands of the REPL. */
  static Stream<Signature> signatures() {
    return Stream.concat(
        Arrays.stream(CommandTable.values()).map(CommandTable::signature),
        Arrays.stream(ShellCommand.values()).map(ShellCommand::signature));
  }

  /** Returns their names as they are typed, with the colon. */
  static List<String> names() {
    return signatures().map(signature -> ":" + signature.shortName()).toList();
  }

  /** Returns the command whose options apply, if any do. */
  @Nullable CommandTable command() {
    return ShellCommand.find(name) == ShellCommand.COUNT
        ? CommandTable.SEARCH
        : CommandTable.find(name);
  }

  /** Returns how the rest is read; an unknown command takes words. */
  Operands operands() {
    return signature().map(Signature::operands).orElse(Operands.WORDS);
  }

  /**
   * Tells whether formulas in the rest speak of the grammar's trees, rather than the treebank's.
   */
  boolean isAboutGrammar() {
    return signature()
        .map(Signature::group)
        .filter(group -> group == Signature.Group.GRAMMARS || group == Signature.Group.STATEMENTS)
        .isPresent();
  }

  private Optional<Signature> signature() {
    return signatures()
        .filter(each -> each.name().equals(name) || each.shortName().equals(name))
        .findAny();
  }
}
