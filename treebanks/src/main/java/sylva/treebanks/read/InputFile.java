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
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.core.SylvaException;
import sylva.logic.streams.Lazy;
import sylva.logic.text.BinaryFormats;
import sylva.logic.text.FileErrors;
import sylva.logic.text.Text;
import sylva.logic.text.Utf8Stream;
import sylva.treebanks.read.brackets.BracketDialect;
import sylva.treebanks.read.brackets.BracketReader;
import sylva.treebanks.read.columns.ColumnLayout;
import sylva.treebanks.read.columns.ConllReader;
import sylva.treebanks.read.columns.ExportReader;
import sylva.treebanks.read.columns.OntoNotesReader;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.read.xml.AlpinoReader;
import sylva.treebanks.read.xml.TigerReader;
import sylva.treebanks.read.xml.XmlReader;
import sylva.treebanks.store.IndexReader;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * One file of a treebank, opened: a supply of segments, each ready or cheap to make in parallel.
 */
public final class InputFile extends Lazy<Supplier<Segment>> implements AutoCloseable {
  private static final int MAGIC = 8;
  private static final int MOST_PER_TASK = 8;

  private final Source source;
  private final Caches caches;
  private final Corpus.Settings settings;
  private final AtomicLong bytesRead = new AtomicLong();
  private @Nullable InputStream in;
  private @Nullable TreeReader reader;
  private @Nullable IndexReader index;

  /** While this is there, the reader waits at the start of the file. */
  private @Nullable Pieces pieces;

  private int nextStored;
  private boolean blank;
  private boolean hasTrees;

  /**
   * A file that was {@code found} in a directory, rather than named, may be no treebank. Its size
   * is 0 if unknown.
   */
  public InputFile(
      Source source, boolean found, long size, Caches caches, Corpus.Settings settings) {
    this.source = source;
    this.caches = caches;
    this.settings = settings;
    try {
      BufferedInputStream bytes =
          Utf8Stream.unzipped(Source.of(source.name(), counted(source.open())));
      in = bytes;
      if (IndexReader.recognizes(Utf8Stream.peek(bytes, MAGIC))) {
        index = index(bytes, caches.vocabulary);
      } else {
        reader = reader(bytes, found, size);
      }
    } catch (IOException e) {
      close();
      throw FileErrors.reading(source.name(), e);
    } catch (SylvaException e) {
      close();
      throw e;
    }
  }

  /**
   * Tells whether a file in a directory would be read, or would fail, rather than be passed over.
   */
  public static boolean mayHoldTrees(Source source) {
    try (InputFile file =
        new InputFile(
            source.withNotes(note -> {}),
            true,
            0,
            new Caches(new Vocabulary()),
            Corpus.Settings.standard().withThreads(1))) {
      return file.reader != null || file.index != null;
    } catch (InputException e) {
      return true;
    }
  }

  /**
   * Tells whether the file was named and has nothing in it but space, or is an index of no trees.
   */
  boolean isBlank() {
    return blank || (index != null && index.segments() == 0);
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
    // Only a plain file can be read out of order, so anything else is copied to one.
    Path file = source.path().filter(Files::isRegularFile).orElse(null);
    boolean plain = file != null && !Utf8Stream.isZipped(file);
    FileChannel channel =
        file != null && plain
            ? FileChannel.open(file)
            : FileChannel.open(
                Files.createTempFile("sylva", ".sylva"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    try {
      if (!plain) bytes.transferTo(Channels.newOutputStream(channel));
      return new IndexReader(source.name(), channel, vocabulary);
    } catch (IOException | SylvaException e) {
      channel.close();
      throw e;
    }
  }

  private @Nullable TreeReader reader(BufferedInputStream bytes, boolean found, long size)
      throws IOException {
    String binary = BinaryFormats.describe(Utf8Stream.head(bytes)).orElse(null);
    if (binary != null) {
      if (!found) throw new InputException(source.name() + ": this is " + binary);
      return skipped(binary);
    }
    // A guess at the encoding of a file that turns out to be no treebank is not worth a note.
    List<String> held = new ArrayList<>();
    AtomicReference<Consumer<String>> notes = new AtomicReference<>(held::add);
    Utf8Stream decoded =
        Utf8Stream.of(source.withNotes(note -> requireNonNull(notes.get()).accept(note)), bytes);
    byte[] head = head(decoded);
    Format format = Format.of(head);
    if (found && !format.isRead()) return skipped(format.description());
    if (format.isRefused()) {
      throw new Text(source.name(), new String(head, UTF_8))
          .error(
              0,
              "this is "
                  + format.description()
                  + "; Sylva reads brackets, CoNLL-U, CoNLL-X, CoNLL-2008, -2009 and -2012, Malt-TAB, CoreNLP's columns, NEGRA export, TIGER-XML, Alpino XML and its own index");
    }
    blank = format == Format.BLANK;
    held.forEach(source.notes());
    notes.set(source.notes());
    BracketDialect dialect =
        format == Format.BRACKETS ? BracketDialect.of(head) : BracketDialect.PLAIN;
    if (dialect.remark != null) {
      source.notes().accept(TreeReader.ofKind(source.name(), dialect.remark));
    }
    Path path = source.path().orElse(null);
    Cutting cutting = format == Format.CONLL ? Cutting.CONLL : Cutting.BRACKETS;
    if ((format == Format.CONLL || (format == Format.BRACKETS && dialect.isPlain()))
        && path != null
        && size > 2L * Pieces.bytes(cutting)
        && decoded.isUtf8()
        && !Utf8Stream.isZipped(path)) {
      pieces =
          new Pieces(source.name(), path, cutting, caches, settings.threads(), settings.budget());
    }
    Vocabulary vocabulary = caches.vocabulary;
    boolean skipInvalid = settings.skipInvalid();
    boolean xml = format == Format.TIGER || format == Format.ALPINO;
    InputStream text =
        new SequenceInputStream(
            new ByteArrayInputStream(xml ? XmlReader.withoutExternalDtd(head) : head), decoded);
    return switch (format) {
      case CONLL -> new ConllReader(source, text, caches, skipInvalid, ColumnLayout.CONLL_U);
      case OTHER_CONLL ->
          new ConllReader(source, text, caches, skipInvalid, requireNonNull(ColumnLayout.of(head)));
      case CONLL_2012 -> new OntoNotesReader(source, text, vocabulary, skipInvalid);
      case EXPORT -> new ExportReader(source, text, vocabulary, skipInvalid);
      case TIGER -> new TigerReader(source, text, vocabulary, skipInvalid);
      case ALPINO ->
          new AlpinoReader(source, text, vocabulary, skipInvalid, settings.coindexedNodes());
      default -> new BracketReader(source, text, caches, skipInvalid, dialect);
    };
  }

  private @Nullable TreeReader skipped(String what) {
    source.notes().accept(source.name() + ": skipped, since it is " + what);
    return null;
  }

  /** Reads the start of a file, or as much of it as can be decoded; the error comes again later. */
  static byte[] head(InputStream decoded) throws IOException {
    byte[] head = new byte[Format.HEAD / 8];
    int have = 0;
    try {
      for (int count = 0; count >= 0 && have < Format.HEAD; have += Math.max(0, count)) {
        if (have == head.length) head = Arrays.copyOf(head, Format.HEAD);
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
      return stored.segment(nextStored++, settings.budget());
    }
    try {
      Segment segment = reader == null ? null : next(reader);
      if (segment == null && reader != null && !hasTrees) {
        source
            .notes()
            .accept(
                source.name()
                    + " holds no tree"
                    + (blank
                        ? ""
                        : reader.number > 0 ? " that is not broken" : ", only comments or markup"));
      }
      hasTrees = true;
      return segment == null ? null : () -> segment;
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }

  private @Nullable Segment next(TreeReader whole) throws IOException {
    Pieces parallel = pieces;
    if (parallel != null) {
      if (parallel.hasNext()) return parallel.next();
      if (parallel.isComplete()) return null;
      pieces = null;
      parallel.close();
      whole.passOver(parallel.treesRead(), settings.budget());
    }
    return whole.next(settings.budget());
  }

  /**
   * Returns how many segments are worth handing to a thread at once. Those of an index take little
   * time each.
   */
  int segmentsPerTask() {
    return index == null
        ? 1
        : Math.max(
            1, Math.min(MOST_PER_TASK, index.segments() / MOST_PER_TASK / settings.threads()));
  }

  /** Returns about how many bytes of a file of this size are behind. */
  long progress(long size) {
    if (pieces != null) return pieces.bytesRead();
    return index == null ? bytesRead.get() : size * nextStored / Math.max(1, index.segments());
  }

  @Override
  public void close() {
    try {
      if (index != null) index.close();
      if (pieces != null) pieces.close();
      if (in != null) in.close();
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }
}
