package sylva.repl.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Definitions;
import sylva.logic.core.Budget;
import sylva.logic.core.BudgetException;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
import sylva.repl.protocol.Handler;
import sylva.repl.protocol.Job;
import sylva.repl.protocol.Quota;
import sylva.repl.protocol.Workspace;
import sylva.treebanks.Treebank;

/** The server's guards. The tests in {@code src/test/browser} drive its page. */
class ServerTest {
  /** Counting the parses of so long a sentence takes minutes. */
  private static final Json SLOW =
      Json.of("op", "parse", "count", true, "sentence", "a ".repeat(1500));

  private static final Workspace SPACE =
      Workspace.closed(
          Map.of("t", Treebank.parse("(S (A a) (B b))")),
          Grammar.of("S -> S S | 'a'"),
          Definitions.standard(),
          1);
  private static Server server;

  @BeforeAll
  static void start() {
    server = new Server(SPACE, () -> Budget.standard().withTimeout(Duration.ofSeconds(2)), 0);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** Java's own client would not send a false Host. */
  private static String send(String line, String headers, String body) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", URI.create(server.address()).getPort())) {
      String head =
          line
              + " HTTP/1.1\r\n"
              + headers.replace("PORT", "" + socket.getPort()).replace("|", "\r\n")
              + "\r\nConnection: close\r\nContent-Length: "
              + body.length();
      socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String post(Object body) throws IOException {
    return send(
        "POST /api", "Host: 127.0.0.1:PORT|Content-Type: application/json", body.toString());
  }

  private static void assertServing() throws IOException {
    assertThat(post(Json.of("op", "page", "treebank", "t", "query", "leaf", "size", 1)))
        .contains("\"total\":\"2\"");
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, Host: localhost:PORT, 200",
    "GET /app.js, Host: 127.0.0.1:PORT|Origin: http://127.0.0.1:PORT, 200",
    "GET /, Host: example.org:PORT, 403",
    "GET /, Host: localhost.example.org, 403",
    "GET /, Host: localhost|Host: example.org, 403",
    "GET /, Accept: */*, 403",
    "POST /api, Host: localhost:PORT|Origin: http://localhost:1|Content-Type: application/json, 403",
    "POST /api, Host: localhost:PORT|Origin: null|Content-Type: application/json, 403",
    "POST /api, Host: localhost:PORT|Content-Type: text/plain, 405",
    "GET /api, Host: localhost:PORT, 405",
    "GET /Server.class, Host: localhost:PORT, 404",
    "GET /../examples/sample.mrg, Host: localhost:PORT, 404",
    "GET /missing.js, Host: localhost:PORT, 404"
  })
  void answersOnlyItsOwnPage(String line, String headers, int status) throws IOException {
    assertThat(send(line, headers, ""))
        .startsWith("HTTP/1.1 " + status)
        .contains("default-src 'none'; script-src 'self'");
  }

  @Test
  void noRequestReachesAFile() throws IOException {
    Json search = Json.of("op", "page", "treebank", "t", "query", "S", "size", 1);
    // A file that exists gets the answer of one that does not.
    for (String file : List.of("examples/penn.syl", "examples/missing.syl")) {
      String include = "include \"" + file + "\"";
      assertThat(post(search.with("definitions", include))).contains("no file can be included");
      assertThat(
              post(
                  Json.of(
                      "op",
                      "parse",
                      "sentence",
                      "a",
                      "constraints",
                      List.of(Json.of("kind", "rules", "query", include)))))
          .contains("no file can be included");
      assertThat(
              post(
                  search.with(
                      Json.of(
                          "dialect",
                          "corpussearch",
                          "query",
                          "define: " + file + "\nnode: S\nquery: (A exists)"))))
          .contains("no definition file");
      assertThat(post(Json.of("op", "parse", "lattice", file))).contains("no file can be named");
      for (String op : List.of("treebank", "grammar", "index", "ask", "release")) {
        assertThat(post(Json.of("op", op, "path", file, "paths", List.of(file))))
            .contains("there is no op");
      }
    }
    assertThat(post(search.with(Json.of("definitions", "include \"ud\"", "query", "!nsubj"))))
        .contains("\"total\":\"5\"");
  }

  @Test
  void aRequestPastALimitLeavesItServing() throws IOException {
    assertThat(post(" ".repeat(Server.MAX_BYTES) + "{}")).startsWith("HTTP/1.1 413");
    assertThat(post(SLOW.with("timeout", 1000))).contains("\"kind\":\"time\"");
    assertServing();
  }

  @Test
  void noRequestAsksForMoreThanItsQuota() throws IOException {
    Json search = Json.of("treebank", "t", "query", "leaf", "size", Integer.MAX_VALUE);
    Json small = Json.of("tree", flat(1));
    Json large = Json.of("tree", flat(Quota.NODES), "nodes", List.of(1));
    List<Json> columns =
        Collections.nCopies(Quota.COLUMNS + 1, Json.of("name", "a", "text", "label"));
    for (Json request :
        List.of(
            search.with("op", "page"),
            search.with(Json.of("op", "page", "cell", List.of())),
            search.with(Json.of("op", "export", "format", "csv", "skip", 1)),
            search.with(Json.of("op", "table", "columns", columns)),
            Json.of("op", "parse", "sentence", "a a a", "k", Quota.PARSES + 1),
            large.with("op", "draw"),
            large.with("op", "like"),
            small.with(Json.of("op", "draw", "format", "text", "columns", Integer.MAX_VALUE)),
            small.with(Json.of("op", "like", "nodes", Collections.nCopies(Quota.MARKS + 1, 1))))) {
      assertThat(post(request)).contains("\"kind\":\"input\"", "the server takes at most");
    }
    assertThat(post(search.with(Json.of("op", "page", "size", Quota.MATCHES))))
        .contains("\"total\":\"2\"");
  }

  private static Json flat(int leaves) {
    return Json.of(
        "labels",
        Collections.nCopies(leaves + 1, "a"),
        "children",
        Stream.concat(Stream.of(leaves), Collections.nCopies(leaves, 0).stream()).toList());
  }

  @Test
  void aReplyStopsGrowingAtItsQuotaOrItsBudget() {
    Budget budget = Budget.standard();
    assertThatThrownBy(() -> new Quota(true, budget, 100).collect(Stream.generate(() -> "a")))
        .isInstanceOf(BudgetException.class)
        .hasMessageContaining("100 characters");
    assertThat(new Quota(false, budget, 1).collect(Stream.of("long"))).containsExactly("long");
    budget.cancel();
    assertThatThrownBy(() -> new Quota(false, budget).collect(Stream.generate(() -> "a")))
        .hasMessage("cancelled");
  }

  /** This server has no time limit, so only the client's going can end the work. */
  @Test
  @Timeout(120)
  void workStopsWhenItsClientHasGone() throws IOException, InterruptedException {
    Workspace space =
        Workspace.closed(
            Map.of("t", Treebank.parse("(S" + " a".repeat(300) + ")")),
            Grammar.of("S -> 'a'"),
            Definitions.standard(),
            1);
    // Data can be compared only tuple by tuple, and there are 300 to the sixth of those.
    String endless =
        Json.of(
                "op",
                "page",
                "treebank",
                "t",
                "size",
                1,
                "query",
                "same_label(u, v) & same_label(v, w) & same_label(w, x) & same_label(x, y) & same_label(y, z) & same_label(z, u)")
            .toString();
    try (Server patient =
        new Server(space, () -> Budget.standard().withMaxStates(Integer.MAX_VALUE), 0)) {
      HttpURLConnection client =
          (HttpURLConnection) URI.create(patient.address() + "api").toURL().openConnection();
      client.setRequestProperty("Content-Type", "application/json");
      client.setDoOutput(true);
      client.getOutputStream().write(endless.getBytes(UTF_8));
      assertThat(client.getInputStream().read()).isEqualTo(' ');
      assertThat(patient.running()).isOne();
      client.disconnect();
      while (patient.running() > 0) Thread.sleep(20);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{} {}",
        "{\"op\":1}",
        "{\"op\":\"page\",\"treebank\":\"u\",\"size\":1}",
        "{\"op\":\"about\",\"id\":-1}",
        "{\"op\":\"draw\",\"tree\":{\"labels\":[\"a\"],\"children\":[1]}}",
        "{\"op\":\"like\",\"tree\":{\"labels\":[\"a\"],\"children\":[0]},\"nodes\":[2]}"
      })
  void aMalformedRequestIsBadInput(String body) throws IOException {
    assertThat(post(body)).contains("\"kind\":\"input\"");
  }

  @Test
  void aLaterRequestCancelsAnEarlierOneOnItsChannel() {
    Handler handler = new Handler(SPACE, Budget::standard);
    Function<Json, Job> accept =
        fields -> handler.accept(Json.of("op", "parse", "sentence", "a").with(fields).toString());
    CompletableFuture<String> slow =
        CompletableFuture.supplyAsync(
            accept.apply(SLOW.with(Json.of("id", 1, "channel", "c")))::reply);
    Job elsewhere = accept.apply(Json.of("id", 2, "channel", "d"));
    Job latest = accept.apply(Json.of("id", 4, "channel", "c"));
    Job overtaken = accept.apply(Json.of("id", 3, "channel", "c"));
    assertThat(List.of(slow.join(), overtaken.reply()))
        .allMatch(reply -> reply.contains("\"kind\":\"cancelled\""));
    assertThat(List.of(elsewhere.reply(), latest.reply()))
        .allMatch(reply -> reply.contains("(S a)"));
  }

  @Test
  void aPortThatIsTakenIsExplained() {
    assertThatThrownBy(
            () -> new Server(SPACE, Budget::standard, URI.create(server.address()).getPort()))
        .hasMessageContaining("--port 0");
  }
}
