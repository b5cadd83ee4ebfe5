package sylva.repl.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Sends the body of a response. Java's server learns that a client has gone only when a write
 * fails, so while JSON is awaited, the client is sent spaces, which may precede any JSON value.
 */
final class Delivery {
  private static final long PULSE_MILLIS = 500;
  private static final int OK = 200;
  private static final int CHUNKED = 0;
  private static final int NO_BODY = -1;

  private Delivery() {}

  static void send(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    boolean isHead = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, isHead ? NO_BODY : body.length);
    if (!isHead) exchange.getResponseBody().write(body);
  }

  /** Sends JSON when it is ready. Throws within about two pulses of the client's going. */
  static void sendWhenReady(HttpExchange exchange, Future<String> json) throws IOException {
    OutputStream out = exchange.getResponseBody();
    for (boolean begun = false; ; begun = true) {
      try {
        String text = json.get(PULSE_MILLIS, TimeUnit.MILLISECONDS);
        if (begun) {
          out.write(text.getBytes(UTF_8));
        } else {
          send(exchange, OK, text);
        }
        return;
      } catch (TimeoutException e) {
        if (!begun) exchange.sendResponseHeaders(OK, CHUNKED);
        out.write(' ');
        out.flush();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("the server is closing", e);
      } catch (ExecutionException e) {
        throw new IOException("the request has no reply", e);
      }
    }
  }
}
