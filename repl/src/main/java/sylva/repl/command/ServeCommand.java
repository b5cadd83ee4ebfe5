package sylva.repl.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sylva.logic.core.Budget;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.protocol.Workspace;
import sylva.repl.server.Server;
import sylva.treebanks.Treebank;

/** {@code sylva serve}. */
@Command(
    summary = "Open a workbench in the browser, for searching, parsing and proving.",
    examples = {"sylva serve", "sylva serve corpus/ -g english.pcfg --port 0"})
final class ServeCommand extends Action {
  private static final int LAST_PORT = 65_535;
  private static final long POLL_MILLIS = 100;

  @Operand(value = "[PATH...]", help = "Files or directories (default: the bundled examples).")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--port",
      order = 1,
      value = "N",
      help = "Listen on this port of 127.0.0.1; 0 picks a free one (default: 8765).")
  private int port = 8765;

  private final Treebanks treebanks = new Treebanks();
  private final Grammars grammars = new Grammars();

  ServeCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    require(port <= LAST_PORT, "a port is a number up to " + LAST_PORT);
    Grammar grammar = grammars.isEmpty() ? session.grammar() : grammars.open(this);
    Workspace space = Workspace.closed(treebanks(), grammar, definitions.all(), limits.threads);
    // A request has the time of a proof.
    try (Server server = new Server(space, () -> limits.start(Budget.standard(), true), port)) {
      if (json) {
        console.json(Json.of("address", server.address()));
      } else {
        console.print(server.address());
      }
      console.note(
          "open this address in a browser; Ctrl-C stops the server. Requests may hold "
              + server.megabytes()
              + " MB.");
      while (!session.wasCancelled()) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      }
    }
    return Status.YES;
  }

  private Map<String, Treebank> treebanks() {
    if (!paths.isEmpty()) {
      String name =
          paths.get(0) + (paths.size() == 1 ? "" : " and " + (paths.size() - 1) + " more");
      // The time limit is for requests, and not for loading.
      return Map.of(
          name,
          treebanks.open(this, paths).within(session.budget()).load().withProgress(share -> {}));
    }
    Map<String, Treebank> all = new LinkedHashMap<>();
    if (session.hasOwnTreebank()) {
      return Map.of("the loaded treebank", session.treebank().withProgress(share -> {}));
    }
    for (String name : List.of("sample.mrg", "sample.conllu")) {
      all.put(name, Treebank.open(List.of(Session.example(name))).load());
    }
    return all;
  }
}
