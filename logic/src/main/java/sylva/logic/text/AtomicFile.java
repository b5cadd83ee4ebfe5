package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;

/** Writes a file whole or not at all: to a hidden neighbour, which then takes its name. */
public final class AtomicFile {
  /** The ending of a file that is still being written. */
  public static final String PARTIAL = ".partial";

  /** Writes a file's content. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> UNFINISHED.forEach(AtomicFile::discard)));
  }

  private AtomicFile() {}

  /** Writes UTF-8 text, gzipped if the name ends in {@code .gz}. */
  public static void writeText(Path file, Content<Writer> content) {
    write(
        file,
        bytes -> {
          OutputStream sink = file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes;
          Writer out = new BufferedWriter(new OutputStreamWriter(sink, UTF_8));
          content.writeTo(out);
          out.flush();
          if (sink instanceof GZIPOutputStream gzip) gzip.finish();
        });
  }

  public static void write(Path file, Content<OutputStream> content) {
    try {
      if (Files.isDirectory(file)) throw new IOException("it is a directory");
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced.
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          content.writeTo(out);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw FileErrors.writing(file.toString(), e);
    } catch (UncheckedIOException e) {
      throw FileErrors.writing(file.toString(), requireNonNull(e.getCause()));
    }
  }

  private static void replace(Path file, Content<OutputStream> content) throws IOException {
    Path partial = file.resolveSibling("." + Long.toHexString(new Random().nextLong()) + PARTIAL);
    UNFINISHED.add(partial);
    try {
      try (FileChannel channel =
          FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(partial);
    }
  }

  private static void discard(Path partial) {
    UNFINISHED.remove(partial);
    partial.toFile().delete();
  }
}
