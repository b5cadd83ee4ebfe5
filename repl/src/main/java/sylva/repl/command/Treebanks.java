package sylva.repl.command;

import java.util.List;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;
import sylva.treebanks.Treebank;

/** The option and the steps that commands on treebanks share. */
final class Treebanks implements OptionGroup {
  @Option(names = "--skip-invalid", order = 70, help = "Report broken trees and read on.")
  private boolean skipInvalid;

  /** Opens the paths; in the REPL, no paths mean the loaded treebank. */
  Treebank open(Action action, List<String> paths) {
    Action.require(
        !paths.isEmpty() || action.session.inRepl(),
        "name the treebank: files, directories, or - for standard input");
    Treebank treebank =
        paths.isEmpty()
            ? action.session.treebank()
            : Treebank.open(paths.stream().map(action.files::source).toList());
    return (skipInvalid ? treebank.skippingInvalid() : treebank)
        .withThreads(action.limits.threads)
        .within(action.budget())
        .withProgress(action.console::progress);
  }
}
