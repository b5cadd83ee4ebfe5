package sylva.repl.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.concurrent.ExecutorService;
import sylva.logic.core.Budget;

/**
 * The process behind the Python package: a request on each line of standard input, and its reply,
 * in any order, on a line of standard output. It ends with its input, so it cannot outlive its
 * parent.
 */
public final class Pipe {
  private Pipe() {}

  public static void main(String[] arguments) throws IOException {
    Handler handler = new Handler(Workspace.open(), Budget::standard);
    ExecutorService pool = Workers.pool();
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Job job = handler.accept(line);
      pool.execute(() -> write(out, job.reply()));
    }
    System.exit(0);
  }

  private static synchronized void write(OutputStream out, String reply) {
    try {
      out.write((reply + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      System.exit(0);
    }
  }
}
