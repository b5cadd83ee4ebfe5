package sylva.repl.shell;

import static sylva.repl.command.Signature.Group.RESULTS;
import static sylva.repl.command.Signature.Group.SESSION;
import static sylva.repl.command.Signature.Group.STATEMENTS;
import static sylva.repl.command.Signature.Group.TREEBANKS;
import static sylva.repl.command.Signature.Operands.FILES;
import static sylva.repl.command.Signature.Operands.FORMULA;
import static sylva.repl.command.Signature.Operands.WORDS;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.frontend.Wording;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Signature;
import sylva.repl.command.Status;

/** The commands that steer the REPL itself. The others are in {@link CommandTable}. */
@SuppressWarnings("ImmutableEnumChecker")
enum ShellCommand {
  COUNT(
      TREEBANKS,
      "Q",
      FORMULA,
      (shell, rest) -> shell.results.run(CommandTable.SEARCH, "--count " + rest)),
  MORE(RESULTS, "", WORDS, (shell, rest) -> shell.results.more()),
  SHOW(
      RESULTS,
      "N",
      WORDS,
      (shell, rest) -> shell.results.show(rest.isEmpty() ? 1 : Wording.natural(rest))),
  EXPORT(RESULTS, "FILE", FILES, (shell, rest) -> shell.results.export(CommandText.file(rest))),
  SOME(
      STATEMENTS,
      "Q",
      FORMULA,
      noting((notebook, rest) -> notebook.constrain(Definitions::withSome, rest))),
  NONE(
      STATEMENTS,
      "Q",
      FORMULA,
      noting((notebook, rest) -> notebook.constrain(Definitions::withNone, rest))),
  EVERY(
      STATEMENTS,
      "Q",
      FORMULA,
      noting((notebook, rest) -> notebook.constrain(Definitions::withEvery, rest))),
  DEFS(STATEMENTS, "", WORDS, noting((notebook, rest) -> notebook.list(false))),
  CONSTRAINTS(STATEMENTS, "", WORDS, noting((notebook, rest) -> notebook.list(true))),
  DROP(STATEMENTS, "NAME", WORDS, noting(Notebook::drop)),
  SAVE(
      STATEMENTS, "FILE", FILES, noting((notebook, rest) -> notebook.save(CommandText.file(rest)))),
  SOURCE(
      STATEMENTS,
      "FILE",
      FILES,
      noting((notebook, rest) -> notebook.source(CommandText.file(rest)))),
  HELP(SESSION, "[TOPIC]", WORDS, (shell, rest) -> shell.help.show(rest.replaceFirst("^:", ""))),
  TUTORIAL(
      SESSION,
      "[STEP]",
      WORDS,
      (shell, rest) -> shell.tutorial(rest.isEmpty() ? shell.nextStep() : Wording.natural(rest))),
  HISTORY(SESSION, "", WORDS, (shell, rest) -> shell.printHistory()),
  QUIT(SESSION, "", WORDS, (shell, rest) -> shell.quit());

  private final Signature signature;
  private final ToIntBiFunction<Shell, String> work;

  ShellCommand(
      Signature.Group group,
      String usage,
      Signature.Operands operands,
      ToIntBiFunction<Shell, String> work) {
    this.signature = new Signature(group, name().toLowerCase(Locale.ROOT), usage, operands);
    this.work = work;
  }

  private static ToIntBiFunction<Shell, String> noting(BiConsumer<Notebook, String> work) {
    return (shell, rest) -> {
      work.accept(shell.notebook, rest);
      return Status.YES;
    };
  }

  Signature signature() {
    return signature;
  }

  /** Runs with the text after the command's name, and returns a {@link Status}. */
  int run(Shell shell, String rest) {
    return work.applyAsInt(shell, rest);
  }

  static @Nullable ShellCommand find(String name) {
    if (name.equals("q") || name.equals("exit")) return QUIT;
    return Arrays.stream(values())
        .filter(command -> command.signature.name().equals(name))
        .findAny()
        .orElse(null);
  }
}
