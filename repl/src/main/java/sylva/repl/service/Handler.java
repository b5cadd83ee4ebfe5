package sylva.repl.service;

import static java.util.Map.entry;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.render.Json;
import sylva.logic.support.Limits;

/**
 * Answers requests, for the browser and for Python alike. A request is a JSON object that names an
 * {@code op}. Its reply has the op's fields and {@code warnings}, or an {@code error}. Both clients
 * ship with this class, so the protocol may change with them.
 *
 * <p>A request on a {@code channel} cancels any with a lower {@code id} that is still at work
 * there. Thread-safe.
 */
final class Handler {
  /** These read no file and keep nothing, so any client may ask them. */
  private static final Map<String, Function<Call, Json>> OPEN =
      Map.ofEntries(
          entry("about", Searches::about),
          entry("complete", Searches::complete),
          entry("page", Searches::page),
          entry("export", Searches::export),
          entry("table", Searches::table),
          entry("draw", Trees::draw),
          entry("like", Trees::like),
          entry("parse", Parses::parse),
          entry("check", Proofs::check),
          entry("decide", Proofs::decide),
          entry("cancel", call -> Json.of()));

  private static final Map<String, Function<Call, Json>> TRUSTED =
      Map.ofEntries(
          entry("treebank", Corpora::open),
          entry("load", Corpora::load),
          entry("index", Corpora::index),
          entry("statistics", Corpora::statistics),
          entry("count", Corpora::count),
          entry("matches", Corpora::matches),
          entry("sentences", Corpora::sentences),
          entry("code", Corpora::code),
          entry("lint", Corpora::lint),
          entry("decode", Parses::decode),
          entry("grammar", Grammars::open),
          entry("train", Grammars::train),
          entry("ask", Grammars::ask),
          entry("evaluate", Grammars::evaluate),
          entry(
              "more",
              call ->
                  call.space.get("cursor", call.request.text("cursor"), Cursor.class).next(call)),
          entry(
              "release",
              call -> {
                call.space.release(call.request.text("kind"), call.request.text("name"));
                return Json.of();
              }));

  private final Workspace space;
  private final Supplier<Budget> budgets;
  private final Set<Call> running = ConcurrentHashMap.newKeySet();

  /** Each request gets a budget of its own, which it may lower or raise only if it is trusted. */
  Handler(Workspace space, Supplier<Budget> budgets) {
    this.space = space;
    this.budgets = budgets;
  }

  /**
   * Takes a request in, so that later ones can cancel it, and returns the job that gives its reply.
   * Neither step throws.
   */
  Job accept(String text) {
    Object id = null;
    try {
      Json json = Json.parse(text);
      id = json.fields().get("id");
      Call call = start(new Request(json));
      Json head = Json.of("id", id);
      return new Job(() -> reply(call, head), call::stop);
    } catch (RuntimeException | OutOfMemoryError e) {
      String reply = Json.of("id", id, "error", error(e)).toString();
      return new Job(() -> reply, reason -> {});
    }
  }

  private synchronized Call start(Request request) {
    Budget budget = budgets.get();
    if (space.trusted && request.has("maxStates")) {
      budget = budget.withMaxStates(request.natural("maxStates"));
    }
    if (space.trusted && request.has("timeout")) {
      budget = budget.withTimeout(Duration.ofNanos((long) (1e9 * request.real("timeout"))));
    }
    Call call = new Call(request, space, budget);
    String channel = request.text("channel", "");
    int id = request.natural("id", 0);
    for (Call other : running) {
      if (!channel.isEmpty() && channel.equals(other.request.text("channel", ""))) {
        (other.request.natural("id", 0) <= id ? other : call).cancel();
      }
    }
    running.add(call);
    return call;
  }

  private String reply(Call call, Json head) {
    try {
      String op = call.request.text("op");
      Function<Call, Json> answer = OPEN.getOrDefault(op, space.trusted ? TRUSTED.get(op) : null);
      if (answer == null) throw new InputException("there is no op " + op);
      Json fields = answer.apply(call);
      for (String note = space.notes.poll(); note != null; note = space.notes.poll()) {
        call.warnings.add(note);
      }
      return head.with(fields)
          .with("warnings", call.warnings.stream().distinct().toList())
          .toString();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return head.with(
              "error", error(e instanceof SylvaException known ? call.explained(known) : e))
          .toString();
    } finally {
      running.remove(call);
    }
  }

  /**
   * Returns {@code kind} and {@code message}, and of bad input with a place {@code problem}, {@code
   * file}, {@code line} and {@code column}.
   */
  static Json error(Throwable failure) {
    if (failure instanceof OutOfMemoryError) return error(Limits.outOfMemory());
    if (failure instanceof BudgetException budget) {
      return Json.of(
          "kind", budget.reason().name().toLowerCase(Locale.ROOT), "message", budget.getMessage());
    }
    if (failure instanceof InputException input) {
      Json json =
          Json.of("kind", "input", "message", input.getMessage(), "problem", input.problem());
      return input
          .place()
          .map(
              place ->
                  json.with(
                      Json.of(
                          "file", place.file(), "line", place.line(), "column", place.column())))
          .orElse(json);
    }
    // The library refuses a wrong call in this way, and here the client made it.
    if (failure instanceof IllegalArgumentException) {
      return error(new InputException(String.valueOf(failure.getMessage())));
    }
    return Json.of(
        "kind",
        "fault",
        "message",
        "a fault in Sylva: "
            + failure
            + (failure.getStackTrace().length == 0 ? "" : " in " + failure.getStackTrace()[0]));
  }
}
