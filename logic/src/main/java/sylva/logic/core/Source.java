package sylva.logic.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Named input: a file, a directory, a string or a stream. Sylva's readers undo gzip and detect the
 * encoding. Immutable.
 */
public final class Source {
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final @Nullable Path path;
  private final Opener opener;
  private final @Nullable Charset encoding;
  private final Consumer<String> notes;
  private final Consumer<Path> watcher;
  private final boolean confined;

  private Source(
      String name,
      @Nullable Path path,
      Opener opener,
      @Nullable Charset encoding,
      Consumer<String> notes,
      Consumer<Path> watcher,
      boolean confined) {
    this.confined = confined;
    this.name = name;
    this.path = path;
    this.opener = opener;
    this.encoding = encoding;
    this.notes = notes;
    this.watcher = watcher;
  }

  private Source(String name, @Nullable Path path, Opener opener, @Nullable Charset encoding) {
    this(name, path, opener, encoding, note -> {}, file -> {}, false);
  }

  /** A file or a directory. */
  public static Source of(Path path) {
    return new Source(path.toString(), path, () -> Files.newInputStream(path), null);
  }

  /** Text in memory, with a name for messages. */
  public static Source of(String name, String text) {
    return new Source(name, null, () -> new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8);
  }

  /** A stream, which can be read once and is then closed. Reading it again is an error. */
  public static Source of(String name, InputStream stream) {
    AtomicBoolean taken = new AtomicBoolean();
    return new Source(
        name,
        null,
        () -> {
          if (taken.getAndSet(true)) {
            throw new IOException(
                "a stream can be read only once; load() keeps a treebank for more questions");
          }
          return stream;
        },
        null);
  }

  /** Returns a copy that is read in this encoding, whatever it looks like. */
  public Source withEncoding(Charset charset) {
    return new Source(name, path, opener, charset, notes, watcher, confined);
  }

  /**
   * Returns a copy that tells the listener, on any thread, of guessed encodings and skipped input.
   */
  public Source withNotes(Consumer<String> listener) {
    return new Source(name, path, opener, encoding, listener, watcher, confined);
  }

  /**
   * Returns a copy that tells a watcher of each further file that it leads to, before that is read:
   * those of a directory, and those that it includes. The watcher may throw, to forbid one.
   */
  public Source withWatcher(Consumer<Path> listener) {
    return new Source(name, path, opener, encoding, notes, watcher.andThen(listener), confined);
  }

  /**
   * Returns a copy for text that is not trusted. It may include the bundled libraries, and no file
   * is read or even looked for on its behalf.
   */
  public Source confined() {
    return new Source(name, path, opener, encoding, notes, watcher, true);
  }

  /** Tells whether this source may not lead to files. */
  public boolean isConfined() {
    return confined;
  }

  /** Returns another file, read with this one's encoding, listener and watcher. */
  public Source at(Path other) {
    if (confined) throw new InputException(name + " may not name a file");
    watcher.accept(other);
    return new Source(
        other.toString(),
        other,
        () -> Files.newInputStream(other),
        path == null ? null : encoding,
        notes,
        watcher,
        false);
  }

  /** Returns the name used in messages and results. */
  public String name() {
    return name;
  }

  /** Returns the file or directory, if this is one. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Returns the encoding, if one was given. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the listener for notes. */
  public Consumer<String> notes() {
    return notes;
  }

  /** Opens the raw bytes. */
  public InputStream open() throws IOException {
    return opener.open();
  }

  @Override
  public String toString() {
    return name;
  }
}
