package sylva.repl.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.frontend.TextFiles;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Failures;
import sylva.repl.command.Session;
import sylva.repl.command.Signature;
import sylva.repl.command.Status;
import sylva.repl.render.Console;

/**
 * Runs the REPL's entries, from a terminal or from a script. Only {@link #cancel} is thread-safe.
 */
public final class Shell {
  final Notebook notebook;
  final Results results;
  final Help help;

  private final Session session;
  private final Console console;
  private final List<String> history = new ArrayList<>();
  private int tutorialStep;
  private boolean ended;

  public Shell(Session session) {
    this.session = session;
    this.console = session.console();
    this.notebook = new Notebook(session);
    this.results = new Results(session);
    this.help = new Help(session);
  }

  Session session() {
    return session;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Stops the running entry. */
  void cancel() {
    session.cancel();
  }

  /** Runs each entry of a script, and returns 2 if any had an error. */
  public int script(Source source) {
    boolean failed = false;
    try (Stream<String> lines = TextFiles.lines(source)) {
      Entries entries = new Entries(lines.iterator());
      for (String entry; !ended && (entry = entries.next()) != null; ) failed |= !enter(entry);
    }
    return failed ? Status.BAD_INPUT : 0;
  }

  /** Runs what was typed or pasted, which may be several entries. Ctrl-C stops them all. */
  void enterAll(String text) {
    for (String entry : Entries.ofPasted(text)) {
      enter(entry);
      if (ended || session.wasCancelled()) return;
    }
  }

  /** Runs one entry, and returns false if it had an error. */
  private boolean enter(String entry) {
    session.begin();
    if (!entry.isBlank()) history.add(entry);
    int status = Failures.guarded(console, () -> execute(entry.replace("\\\n", "\n").strip()));
    console.flush();
    return !Status.isFailure(status);
  }

  private int execute(String entry) {
    if (entry.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) return 0;
    if (Entries.isStatement(entry)) {
      session.define(Source.of("input", entry));
      return 0;
    }
    if (entry.equals("help") || entry.equals("?")) return help.show("");
    if (entry.equals("quit") || entry.equals("exit")) return quit();
    Invocation call = Invocation.of(entry);
    // In a sentence, # is a word.
    if (call.operands() != Signature.Operands.SENTENCE) {
      call = Invocation.of(Syntax.withoutComments(entry));
    }
    ShellCommand own = ShellCommand.find(call.name());
    if (own != null) return own.run(this, call.rest());
    CommandTable command = call.command();
    if (command == null) {
      throw new InputException(
          "there is no command :"
              + call.name()
              + Wording.suggestion(":" + call.name(), Invocation.names())
              + "\n:help lists the commands.");
    }
    return results.run(command, call.rest());
  }

  int quit() {
    ended = true;
    return Status.YES;
  }

  int printHistory() {
    history.forEach(console::print);
    return Status.YES;
  }

  int nextStep() {
    return tutorialStep + 1;
  }

  /** Shows one step, and runs its examples on the bundled data, apart from the user's own. */
  int tutorial(int number) {
    Manual manual = new Manual();
    List<String> step = manual.step(number);
    if (step == null) {
      throw new InputException(
          "the tutorial has steps 1 to " + manual.steps() + "; :tutorial 1 starts it again");
    }
    tutorialStep = number;
    Shell own = new Shell(session.sandbox());
    console.print(Line.of(Style.STRONG, "Step " + number + " of " + manual.steps()));
    int status = 0;
    for (String line : step) {
      if (!line.startsWith(Manual.EXAMPLE)) {
        console.print(line);
      } else {
        console.print(
            Line.of(Style.FAINT, Editor.PROMPT)
                .add(Style.LABEL, line.substring(Manual.EXAMPLE.length())));
        status = Math.max(status, own.execute(line.substring(Manual.EXAMPLE.length())));
      }
    }
    if (number < manual.steps()) {
      console.print(Line.of(Style.FAINT, "Try a variation, or type :tutorial for the next step."));
    }
    return status;
  }
}
