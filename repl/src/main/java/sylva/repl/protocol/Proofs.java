package sylva.repl.protocol;

import java.util.Optional;
import sylva.automata.Prover;
import sylva.automata.Witness;
import sylva.logic.Query;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;
import sylva.parser.Check;

/** The requests about all trees, or all of a grammar's. */
final class Proofs {
  private Proofs() {}

  /**
   * Answers a {@code question} about a {@code query} and perhaps an {@code other}, with the fields
   * of that command's JSON.
   */
  static Json decide(Exchange exchange) {
    Prover prover = Prover.within(exchange.budget);
    String question = exchange.request.text("question");
    Query query = exchange.query();
    Optional<Witness> tree =
        switch (question) {
          case "sat" -> prover.witness(query);
          case "valid" -> prover.counterexample(query);
          case "implies" ->
              prover.counterexampleToImplication(
                  query, exchange.query(exchange.request.object("other"), "other"));
          case "equiv" ->
              prover.counterexampleToEquivalence(
                  query, exchange.query(exchange.request.object("other"), "other"));
          default -> throw new InputException("the questions are sat, valid, implies and equiv");
        };
    return Json.of(
            "result",
            question.equals("sat")
                ? (tree.isPresent() ? "satisfiable" : "unsatisfiable")
                : (tree.isPresent() ? "invalid" : "valid"))
        .with(shown(tree));
  }

  static Json check(Exchange exchange) {
    Check check = exchange.grammar().check(exchange.query());
    exchange.warnings.addAll(check.warnings());
    Json json = check.toJson().with(shown(check.counterexample()));
    return exchange.request.flag("probability")
        ? json.with("probability", check.probability())
        : json;
  }

  private static Json shown(Optional<Witness> witness) {
    return witness
        .map(
            found ->
                found
                    .toJson()
                    .with(
                        Json.of(
                            "structure",
                            Trees.write(found.tree()),
                            "marks",
                            found.nodes(),
                            "details",
                            found.details())))
        .orElse(Json.of());
  }
}
