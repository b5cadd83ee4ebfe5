package sylva.repl.server;

import java.util.Map;
import sylva.logic.Definitions;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
import sylva.repl.protocol.Handler;
import sylva.repl.protocol.Workspace;
import sylva.treebanks.Treebank;

/** The fuzzer's way to the handler, as a browser reaches it. */
public final class FuzzedRequests {
  private FuzzedRequests() {}

  /** Throws what the reply reports: bad input, or a fault. */
  public static void ask(String request, Treebank trees, Grammar grammar, Budget budget) {
    Workspace space = Workspace.closed(Map.of("t", trees), grammar, Definitions.standard(), 1);
    String reply = new Handler(space, () -> budget).accept(request).reply();
    if (Json.parse(reply).fields().get("error") instanceof Json error) {
      if ("fault".equals(error.fields().get("kind"))) throw new AssertionError(reply);
      throw new InputException(reply);
    }
  }
}
