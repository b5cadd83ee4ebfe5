package sylva.repl.protocol;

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
import sylva.logic.frontend.Wording;
import sylva.logic.render.Json;

/**
 * Answers requests, for the browser and for Python alike. A request is a JSON object that names an
 * {@code op}. Its reply has the op's fields and {@code warnings}, or an {@code error}. Both clients
 * ship with this class, so the protocol may change with them.
 *
 * <p>A request on a {@code channel} cancels any with a lower {@code id} that is still at work
 * there. Thread-safe.
 */
public final class Handler {
  /** These read no file and keep nothing, so any client may ask them. */
  private static final Map<String, Function<Exchange, Json>> OPEN =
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
          entry("cancel", exchange -> Json.of()));

  private static final Map<String, Function<Exchange, Json>> TRUSTED =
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
              exchange ->
                  exchange
                      .space
                      .get("cursor", exchange.request.text("cursor"), Cursor.class)
                      .next(exchange)),
          entry(
              "release",
              exchange -> {
                exchange.space.release(
                    exchange.request.text("kind"), exchange.request.text("name"));
                return Json.of();
              }));

  private final Workspace space;
  private final Supplier<Budget> budgets;
  private final Set<Exchange> running = ConcurrentHashMap.newKeySet();

  /** Each request gets a budget of its own, which it may lower or raise only if it is trusted. */
  public Handler(Workspace space, Supplier<Budget> budgets) {
    this.space = space;
    this.budgets = budgets;
  }

  /**
   * Takes a request in, so that later ones can cancel it, and returns the job that gives its reply.
   * Neither step throws.
   */
  public Job accept(String text) {
    Object id = null;
    try {
      Json json = Json.parse(text);
      id = json.fields().get("id");
      Exchange exchange = start(new Request(json));
      Json head = Json.of("id", id);
      return new Job(() -> reply(exchange, head), exchange::stop);
    } catch (RuntimeException | OutOfMemoryError e) {
      String reply = Json.of("id", id, "error", error(e)).toString();
      return new Job(() -> reply, reason -> {});
    }
  }

  private synchronized Exchange start(Request request) {
    Budget budget = budgets.get();
    if (space.trusted && request.has("maxStates")) {
      budget = budget.withMaxStates(request.natural("maxStates"));
    }
    if (space.trusted && request.has("timeout")) {
      budget = budget.withTimeout(Duration.ofNanos((long) (1e9 * request.real("timeout"))));
    }
    Exchange exchange = new Exchange(request, space, budget);
    String channel = request.text("channel", "");
    int id = request.natural("id", 0);
    for (Exchange other : running) {
      if (!channel.isEmpty() && channel.equals(other.request.text("channel", ""))) {
        (other.request.natural("id", 0) <= id ? other : exchange).cancel();
      }
    }
    running.add(exchange);
    return exchange;
  }

  private String reply(Exchange exchange, Json head) {
    try {
      String op = exchange.request.text("op");
      Function<Exchange, Json> answer =
          OPEN.getOrDefault(op, space.trusted ? TRUSTED.get(op) : null);
      if (answer == null) throw new InputException("there is no op " + op);
      Json fields = answer.apply(exchange);
      for (String note = space.notes.poll(); note != null; note = space.notes.poll()) {
        exchange.warnings.add(note);
      }
      return head.with(fields)
          .with(
              "warnings",
              exchange.warnings.stream()
                  .distinct()
                  .map(warning -> Keywords.added(warning, space))
                  .toList())
          .toString();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return head.with(
              "error",
              Keywords.added(
                  error(e instanceof SylvaException known ? exchange.explained(known) : e), space))
          .toString();
    } finally {
      running.remove(exchange);
    }
  }

  /**
   * Returns {@code kind} and {@code message}, and of bad input with a place {@code problem}, {@code
   * file}, {@code line} and {@code column}.
   */
  public static Json error(Throwable failure) {
    if (failure instanceof OutOfMemoryError) return error(Wording.outOfMemory());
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
