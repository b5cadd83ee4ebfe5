package sylva.repl.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sylva.logic.Definitions;
import sylva.logic.core.Budget;
import sylva.logic.render.Json;
import sylva.parser.Grammar;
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
    Function<Json, Supplier<String>> accept =
        fields -> handler.accept(Json.of("op", "parse", "sentence", "a").with(fields).toString());
    CompletableFuture<String> slow =
        CompletableFuture.supplyAsync(accept.apply(SLOW.with(Json.of("id", 1, "channel", "c"))));
    Supplier<String> elsewhere = accept.apply(Json.of("id", 2, "channel", "d"));
    Supplier<String> latest = accept.apply(Json.of("id", 4, "channel", "c"));
    Supplier<String> overtaken = accept.apply(Json.of("id", 3, "channel", "c"));
    assertThat(List.of(slow.join(), overtaken.get()))
        .allMatch(reply -> reply.contains("\"kind\":\"cancelled\""));
    assertThat(List.of(elsewhere.get(), latest.get())).allMatch(reply -> reply.contains("(S a)"));
  }

  @Test
  void aPortThatIsTakenIsExplained() {
    assertThatThrownBy(
            () -> new Server(SPACE, Budget::standard, URI.create(server.address()).getPort()))
        .hasMessageContaining("--port 0");
  }
}
