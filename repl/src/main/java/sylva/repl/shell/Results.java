package sylva.repl.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Session;
import sylva.repl.command.Status;

/**
 * Runs commands, and remembers the last that listed results. Results are never kept: that command
 * runs again with more options, which is quick in memory.
 */
final class Results {
  private final Session session;
  private @Nullable CommandTable last;
  private List<String> arguments = List.of();
  private Definitions definitions = Definitions.standard();
  private int loads;

  Results(Session session) {
    this.session = session;
  }

  int run(CommandTable command, String text) {
    List<String> given = CommandText.arguments(text, command, session);
    int status = command.run(session, given);
    if (command.lists() && !Status.isFailure(status) && !given.contains("--help")) {
      last = command;
      arguments = given;
      definitions = session.definitions();
      loads = session.loads();
    }
    return status;
  }

  int more() {
    long shown =
        session
            .nextPage()
            .orElseThrow(
                () ->
                    new InputException(
                        arguments.contains("--limit")
                            ? "results under --limit have no further page; ask again without it"
                            : "there are no more results"));
    return again("--skip", String.valueOf(shown));
  }

  int show(int number) {
    if (number < 1) throw new InputException("give :show the number of a result, from 1");
    // A count or a table has no trees, but the same search has.
    if (last == CommandTable.SEARCH || last == CommandTable.LINT) {
      arguments = arguments.stream().filter(argument -> !argument.equals("--count")).toList();
    }
    return aside("--skip", String.valueOf(number - 1), "--limit", "1", "--format", "pictures");
  }

  int export(String file) {
    return aside("--output", file);
  }

  /** Runs the last listing again without losing the place of {@code :more}. */
  private int aside(String... options) {
    OptionalLong page = session.nextPage();
    int status = again(options);
    session.listed(page.orElse(0), page.isPresent());
    return status;
  }

  private int again(String... options) {
    if (last == null) throw new InputException("there are no results yet; search or parse first");
    if (loads != session.loads()) {
      throw new InputException(
          "the last results are of data that is no longer loaded; search or parse again");
    }
    List<String> all = new ArrayList<>(arguments);
    all.addAll(all.contains("--") ? all.indexOf("--") : all.size(), List.of(options));
    Definitions present = session.definitions();
    session.setDefinitions(definitions);
    try {
      return last.run(session, all);
    } finally {
      session.setDefinitions(present);
    }
  }
}
