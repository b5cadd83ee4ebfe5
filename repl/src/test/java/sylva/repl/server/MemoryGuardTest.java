package sylva.repl.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import sylva.logic.Definitions;
import sylva.parser.Grammar;
import sylva.repl.protocol.Job;
import sylva.repl.protocol.Workers;
import sylva.repl.protocol.Workspace;

class MemoryGuardTest {
  private static final int ALLOWANCE = 16 << 20;

  /** Holds some memory until it is stopped, or given another reply. */
  private static Job holding(int bytes, CountDownLatch begun, CompletableFuture<String> reply) {
    return new Job(
        () -> {
          byte[] held = new byte[bytes];
          // The guard looks only at what has lasted.
          System.gc();
          begun.countDown();
          String text = reply.join();
          Reference.reachabilityFence(held);
          return text;
        },
        reason -> reply.complete(reason.getMessage()));
  }

  @Test
  @Timeout(120)
  void aLargeRequestIsStoppedAndASmallOneIsSpared()
      throws InterruptedException, ExecutionException {
    Workspace space = Workspace.closed(Map.of(), Grammar.of("S -> 'a'"), Definitions.standard(), 1);
    MemoryGuard guard = new MemoryGuard(space, ALLOWANCE);
    ExecutorService pool = Workers.pool();
    try {
      CountDownLatch begun = new CountDownLatch(1);
      CompletableFuture<String> answer = new CompletableFuture<>();
      Future<String> small = pool.submit(() -> guard.reply(holding(1000, begun, answer)));
      begun.await();
      pool.execute(guard::watch);
      Future<String> large =
          pool.submit(() -> guard.reply(holding(6 * ALLOWANCE, begun, new CompletableFuture<>())));
      assertThat(large.get()).contains("requests may hold 16 MB");
      answer.complete("done");
      assertThat(small.get()).isEqualTo("done");
    } finally {
      pool.shutdownNow();
    }
  }
}
