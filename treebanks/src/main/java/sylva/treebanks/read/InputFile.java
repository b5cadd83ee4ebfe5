package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.support.Lazy;
import sylva.logic.text.FileErrors;
import sylva.logic.text.Text;
import sylva.logic.text.Utf8Stream;
import sylva.treebanks.store.IndexReader;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * One file of a treebank, opened: a supply of segments, each ready or cheap to make in parallel.
 */
final class InputFile extends Lazy<Supplier<Segment>> implements AutoCloseable {
  private static final int MAGIC = 8;

  private final Source source;
  private final Budget budget;
  private final AtomicLong bytesRead = new AtomicLong();
  private @Nullable InputStream in;
  private @Nullable TreeReader reader;
  private @Nullable IndexReader index;
  private int nextStored;

  /** A file that was {@code found} in a directory, rather than named, may be no treebank. */
  InputFile(
      Source source, boolean found, Vocabulary vocabulary, boolean skipInvalid, Budget budget) {
    this.source = source;
    this.budget = budget;
    try {
      BufferedInputStream bytes =
          Utf8Stream.unzipped(Source.of(source.name(), counted(source.open())));
      in = bytes;
      if (IndexReader.recognizes(Utf8Stream.peek(bytes, MAGIC))) {
        index = index(bytes, vocabulary);
      } else {
        reader = reader(bytes, found, vocabulary, skipInvalid);
      }
    } catch (IOException e) {
      close();
      throw FileErrors.reading(source.name(), e);
    } catch (SylvaException e) {
      close();
      throw e;
    }
  }

  private InputStream counted(InputStream raw) {
    return new FilterInputStream(raw) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        bytesRead.addAndGet(Math.max(0, count));
        return count;
      }
    };
  }

  private IndexReader index(InputStream bytes, Vocabulary vocabulary) throws IOException {
    Path file = source.path().filter(Files::isRegularFile).orElse(null);
    if (file != null) {
      try (FileChannel channel = FileChannel.open(file)) {
        if (IndexReader.recognizes(Channels.newInputStream(channel).readNBytes(MAGIC))) {
          return new IndexReader(source.name(), channel, vocabulary);
        }
      }
    }
    // Only a plain file can be mapped.
    try (FileChannel copy =
        FileChannel.open(
            Files.createTempFile("sylva", ".sylva"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      bytes.transferTo(Channels.newOutputStream(copy));
      return new IndexReader(source.name(), copy, vocabulary);
    }
  }

  private @Nullable TreeReader reader(
      BufferedInputStream bytes, boolean found, Vocabulary vocabulary, boolean skipInvalid)
      throws IOException {
    // A guess at the encoding of a file that turns out to be no treebank is not worth a note.
    List<String> held = new ArrayList<>();
    AtomicReference<Consumer<String>> notes = new AtomicReference<>(held::add);
    InputStream decoded =
        Utf8Stream.of(source.withNotes(note -> requireNonNull(notes.get()).accept(note)), bytes);
    byte[] head = head(decoded);
    Format format = Format.of(head);
    if (found && format.compareTo(Format.EMPTY) >= 0) {
      source
          .notes()
          .accept(
              source.name()
                  + ": skipped, since it is "
                  + (format == Format.EMPTY ? "empty" : "no treebank"));
      return null;
    }
    if (format == Format.UNKNOWN) {
      throw new Text(source.name(), new String(head, UTF_8))
          .error(
              0,
              "this is no treebank: expected brackets, CoNLL-U, NEGRA export, TIGER-XML or a Sylva index");
    }
    if (format == Format.EMPTY) held.add(source.name() + " holds no tree");
    held.forEach(source.notes());
    notes.set(source.notes());
    InputStream text = new SequenceInputStream(new ByteArrayInputStream(head), decoded);
    return switch (format) {
      case CONLLU -> new ConlluReader(source, text, vocabulary, skipInvalid);
      case EXPORT -> new ExportReader(source, text, vocabulary, skipInvalid);
      case TIGER -> new TigerReader(source, text, vocabulary, skipInvalid);
      default -> new BracketReader(source, text, vocabulary, skipInvalid);
    };
  }

  /** Reads the start of a file, or as much of it as can be decoded; the error comes again later. */
  private static byte[] head(InputStream decoded) throws IOException {
    byte[] head = new byte[Format.HEAD];
    int have = 0;
    try {
      for (int count = 0; count >= 0 && have < head.length; have += Math.max(0, count)) {
        count = decoded.read(head, have, head.length - have);
      }
    } catch (InputException e) {
      return Arrays.copyOf(head, have);
    }
    return Arrays.copyOf(head, have);
  }

  @Override
  protected @Nullable Supplier<Segment> advance() {
    IndexReader stored = index;
    if (stored != null && nextStored < stored.segments()) {
      int number = nextStored++;
      return () -> stored.segment(number);
    }
    try {
      Segment segment = reader == null ? null : reader.next(budget);
      return segment == null ? null : () -> segment;
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }

  /** Returns about how many bytes of a file of this size are behind. */
  long progress(long size) {
    return index == null ? bytesRead.get() : size * nextStored / Math.max(1, index.segments());
  }

  @Override
  public void close() {
    try {
      if (in != null) in.close();
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }
}
