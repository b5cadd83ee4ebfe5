package sylva.repl.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.frontend.TextFiles;
import sylva.logic.render.Json;
import sylva.repl.protocol.Handler;
import sylva.repl.protocol.Job;
import sylva.repl.protocol.Workers;
import sylva.repl.protocol.Workspace;

/**
 * Serves the workbench, to this machine alone: its files, and the {@link Handler} at {@code /api}.
 */
public final class Server implements AutoCloseable {
  /** The most bytes of a request. */
  static final int MAX_BYTES = 2 << 20;

  private static final int MAX_RUNNING = 16;
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");
  private static final Pattern FILE = Pattern.compile("/([a-z-]+)\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private static final String JSON = "application/json";

  /** What a request gets: a reply that is at hand, or one that takes work. */
  private sealed interface Response {}

  private record Awaited(Job job) implements Response {}

  private record Reply(int status, String type, String body) implements Response {
    static Reply refusal(int status, String problem) {
      return new Reply(
          status, JSON, Json.of("error", Handler.error(new InputException(problem))).toString());
    }
  }

  private final HttpServer http;
  private final ExecutorService pool = Workers.pool();
  private final Semaphore places = new Semaphore(MAX_RUNNING);
  private final Handler handler;
  private final MemoryGuard guard;

  /** Starts serving. The port 0 picks a free one. Each request gets a budget of its own. */
  public Server(Workspace space, Supplier<Budget> budgets, int port) {
    // Small replies should not wait for an acknowledgement, nor a thread for a client that never
    // finishes its request.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "30");
    handler = new Handler(space, budgets);
    guard = new MemoryGuard(space);
    try {
      http =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on port " + port + ": " + e.getMessage() + "; --port 0 picks a free one");
    }
    http.createContext("/", this::serve);
    http.setExecutor(pool);
    pool.execute(guard::watch);
    http.start();
  }

  public String address() {
    return "http://127.0.0.1:" + http.getAddress().getPort() + "/";
  }

  /** Returns how much memory the requests at work may hold together. */
  public long megabytes() {
    return guard.megabytes();
  }

  /** Returns the number of requests at work. */
  int running() {
    return MAX_RUNNING - places.availablePermits();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      HEADERS.forEach(exchange.getResponseHeaders()::set);
      Response response = response(exchange);
      String type = response instanceof Reply reply ? reply.type() : JSON;
      exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
      if (response instanceof Reply reply) Delivery.send(exchange, reply.status(), reply.body());
      if (response instanceof Awaited awaited) work(exchange, awaited.job());
    }
  }

  /** Does a job, which has a place, for as long as its client waits. */
  private void work(HttpExchange exchange, Job job) throws IOException {
    try {
      Delivery.sendWhenReady(
          exchange,
          pool.submit(
              () -> {
                try {
                  return guard.reply(job);
                } finally {
                  places.release();
                }
              }));
    } catch (IOException e) {
      job.stop(new BudgetException(BudgetException.Reason.CANCELLED, "the client has gone"));
      throw e;
    }
  }

  private Response response(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    // Another name for this address is how a foreign page would pass for our own.
    if (hosts.size() != 1
        || !OWN_HOST.matcher(hosts.get(0)).matches()
        || !headers.getOrDefault("Origin", List.of()).stream()
            .allMatch(origin -> origin.equalsIgnoreCase("http://" + hosts.get(0)))) {
      return Reply.refusal(403, "this server answers only its own page, at " + address());
    }
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    String method = exchange.getRequestMethod();
    if (!path.equals("/api")) {
      return method.equals("GET") || method.equals("HEAD")
          ? file(path)
          : Reply.refusal(405, "only /api takes " + method);
    }
    // A form on a foreign page cannot send this type.
    if (!method.equals("POST")
        || !String.valueOf(headers.getFirst("Content-Type")).startsWith(JSON)) {
      return Reply.refusal(405, "/api takes a POST of application/json");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BYTES + 1);
    if (body.length > MAX_BYTES) {
      // A browser shows the reply only if it could finish sending.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
      return Reply.refusal(413, "a request has at most " + (MAX_BYTES >> 20) + " MB");
    }
    String text = new String(body, UTF_8);
    if (!places.tryAcquire()) {
      return Reply.refusal(
          503, "the server is busy with " + MAX_RUNNING + " requests; try again soon");
    }
    return new Awaited(handler.accept(text));
  }

  private static Reply file(String path) {
    if (path.equals("/")) {
      return new Reply(
          200, "text/html", TextFiles.resource(Server.class.getResourceAsStream("index.html")));
    }
    Matcher name = FILE.matcher(path);
    if (name.matches()) {
      String type = requireNonNull(TYPES.get(name.group(2)));
      if (name.group(1).equals("tree-view") && !name.group(2).equals("svg")) {
        return new Reply(200, type, TextFiles.treeView(name.group(2)));
      }
      InputStream resource = Server.class.getResourceAsStream(path.substring(1));
      if (resource != null) return new Reply(200, type, TextFiles.resource(resource));
    }
    return Reply.refusal(404, "there is nothing at this address");
  }

  @Override
  public void close() {
    http.stop(0);
    pool.shutdownNow();
  }
}
