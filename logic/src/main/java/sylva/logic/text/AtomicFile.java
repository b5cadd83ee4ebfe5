package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file whole or not at all: to a hidden neighbour, which then takes its name. The
 * neighbour is locked meanwhile, so that a later write to the directory can tell one that a killed
 * process left, and remove it.
 */
public final class AtomicFile {
  private static final String PARTIAL = ".partial";
  private static final int MAX_LINKS = 40;
  private static final Duration TIME_TO_LOCK = Duration.ofSeconds(10);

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
      if (isStream(file)) {
        append(file, content);
      } else if (Files.exists(file) && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw FileErrors.writing(file.toString(), e);
    } catch (UncheckedIOException e) {
      throw FileErrors.writing(file.toString(), requireNonNull(e.getCause()));
    }
  }

  /**
   * Tells whether a name stands for something that is written to, never replaced: a device, a pipe,
   * or a file that is already open.
   */
  public static boolean isStream(Path file) {
    return Files.exists(file) && (!Files.isRegularFile(file) || descriptor(file).isPresent());
  }

  /** Returns the number of the open file that a name such as {@code /dev/stdout} leads to. */
  private static Optional<String> descriptor(Path file) {
    try {
      Path link = file.toAbsolutePath();
      for (int links = 0; links < MAX_LINKS && link.getParent() != null; links++) {
        Path folder = link.getParent().toRealPath();
        if (folder.toString().matches("/dev/fd|/proc/\\d+(/task/\\d+)?/fd")) {
          return Optional.of(link.getFileName().toString());
        }
        if (!Files.isSymbolicLink(link)) break;
        link = folder.resolve(Files.readSymbolicLink(link));
      }
      return Optional.empty();
    } catch (IOException e) {
      throw FileErrors.writing(file.toString(), e);
    }
  }

  private static void append(Path file, Content<OutputStream> content) throws IOException {
    // Opened anew, the standard streams would have a position of their own, and be written over.
    FileDescriptor standard =
        switch (descriptor(file).orElse("")) {
          case "0" -> throw new IOException("it is standard input");
          case "1" -> FileDescriptor.out;
          case "2" -> FileDescriptor.err;
          default -> null;
        };
    if (standard != null) {
      buffered(new FileOutputStream(standard), content);
    } else {
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
        buffered(out, content);
      }
    }
  }

  private static void buffered(OutputStream sink, Content<OutputStream> content)
      throws IOException {
    OutputStream out = new BufferedOutputStream(sink, 1 << 16);
    content.writeTo(out);
    out.flush();
  }

  private static void replace(Path file, Content<OutputStream> content) throws IOException {
    Path folder = requireNonNull(file.getParent()).toRealPath();
    sweep(folder);
    Path partial =
        folder.resolve("." + HexFormat.of().toHexDigits(new Random().nextLong()) + PARTIAL);
    UNFINISHED.add(partial);
    try (FileChannel channel =
        FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      lock(channel);
      buffered(Channels.newOutputStream(channel), content);
      channel.force(true);
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(partial);
    }
  }

  /**
   * Tells whether a file has the name of one that is still being written, or was left unfinished.
   */
  public static boolean isPartial(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(PARTIAL) && name.matches("\\.[0-9a-f]{12,16}\\" + PARTIAL);
  }

  /**
   * Removes the unfinished files that no process holds. An empty new one may be about to be locked.
   */
  private static void sweep(Path folder) {
    try (DirectoryStream<Path> partials = Files.newDirectoryStream(folder, AtomicFile::isPartial)) {
      for (Path partial : partials) {
        if (UNFINISHED.contains(partial)
            || !Files.isRegularFile(partial)
            || !Files.isWritable(partial)) {
          continue;
        }
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
          boolean settled =
              channel.size() > 0
                  || Files.getLastModifiedTime(partial)
                      .toInstant()
                      .isBefore(Instant.now().minus(TIME_TO_LOCK));
          if (settled && lock(channel)) Files.delete(partial);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // Tidying is no part of the write, and the next one tries again.
    }
  }

  /**
   * Returns false if another holds the lock, or the file system has no locks. Closing releases it.
   */
  private static boolean lock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static void discard(Path partial) {
    UNFINISHED.remove(partial);
    partial.toFile().delete();
  }
}
