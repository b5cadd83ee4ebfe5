package sylva.repl.command;

import java.util.List;
import sylva.logic.core.Source;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;
import sylva.treebanks.Treebank;

/** The options and the steps that commands on treebanks share. */
final class Treebanks implements OptionGroup {
  @Option(names = "--skip-invalid", order = 70, help = "Report broken trees and read on.")
  private boolean skipInvalid;

  @Option(names = "--coindexed-nodes", order = 71, help = "Also read Alpino's co-indexed nodes.")
  private boolean coindexedNodes;

  /** Whether the command has these options, so that a note may advise one. */
  private boolean isOffered = true;

  /** Opens a path for a command that lacks these options. */
  static Treebank openPlain(Action action, String path) {
    Treebanks plain = new Treebanks();
    plain.isOffered = false;
    return plain.open(action, List.of(path));
  }

  /** Opens the paths; in the REPL, no paths mean the loaded treebank. */
  Treebank open(Action action, List<String> paths) {
    Action.require(
        !paths.isEmpty() || action.session.inRepl(),
        "name the treebank: files, directories, or - for standard input");
    Treebank treebank =
        paths.isEmpty()
            ? action.session.treebank()
            : Treebank.open(paths.stream().map(path -> source(action, path)).toList());
    if (coindexedNodes) treebank = treebank.withCoindexedNodes();
    return (skipInvalid ? treebank.skippingInvalid() : treebank)
        .withThreads(action.limits.threads)
        .within(action.budget())
        .withProgress(action.console::progress);
  }

  /** A command without the option for co-indexed nodes drops the note that advises it. */
  private Source source(Action action, String path) {
    Source source = action.files.source(path);
    return source.withNotes(
        note -> {
          if (isOffered || !note.startsWith("Alpino's co-indexed nodes")) {
            source.notes().accept(note);
          }
        });
  }
}
