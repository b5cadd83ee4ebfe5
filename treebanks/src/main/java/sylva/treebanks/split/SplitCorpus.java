package sylva.treebanks.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.FileErrors;
import sylva.treebanks.read.Corpus;
import sylva.treebanks.read.Cutting;
import sylva.treebanks.read.InputFile;
import sylva.treebanks.read.PassNotes;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.IndexReader;
import sylva.treebanks.store.Ranges;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/** A part of an open file, read on the calling thread. */
abstract class SplitCorpus implements Corpus {
  private static final Pattern LINE = Pattern.compile("(?<=\\bline )\\d+");

  final Vocabulary vocabulary = new Vocabulary();

  abstract Stream<Segment> segments(Corpus.Settings settings) throws IOException;

  private final String name;

  private SplitCorpus(String name) {
    this.name = name;
  }

  /**
   * A file that was {@code found} in a directory is passed over, with a note, if it is no treebank.
   */
  static Corpus whole(
      String name,
      SeekableByteChannel file,
      @Nullable Charset encoding,
      boolean found,
      Consumer<String> notes) {
    return new SplitCorpus(name) {
      @Override
      Stream<Segment> segments(Corpus.Settings settings) throws IOException {
        Source source = Source.of(name, Ranges.stream(file, 0, file.size())).withNotes(notes);
        InputFile input =
            new InputFile(
                encoding == null ? source : source.withEncoding(encoding),
                found,
                0,
                new Caches(vocabulary),
                settings);
        PassNotes once = new PassNotes(settings);
        return InOrder.stream(input)
            .map(
                next -> {
                  Segment segment = once.watch(next.get());
                  once.tell(List.of(), notes);
                  return segment;
                })
            .onClose(input::close);
      }
    };
  }

  /** One of some equal shares of an index's segments. */
  static Corpus ofIndex(String name, SeekableByteChannel file, long share, long shares) {
    return new SplitCorpus(name) {
      @Override
      Stream<Segment> segments(Corpus.Settings settings) throws IOException {
        IndexReader index = new IndexReader(name, file, vocabulary);
        return LongStream.range(
                share * index.segments() / shares, (share + 1) * index.segments() / shares)
            .mapToObj(segment -> index.segment((int) segment, settings.budget()).get());
      }
    };
  }

  /** A part of plain text, after so many trees and lines. */
  static Corpus ofText(
      String name,
      SeekableByteChannel file,
      Cutting cutting,
      Survey part,
      long trees,
      long lines,
      Consumer<String> notes) {
    return new SplitCorpus(name) {
      @Override
      Stream<Segment> segments(Corpus.Settings settings) throws IOException {
        Source source =
            Source.of(name, Ranges.stream(file, part.from(), part.to()))
                .withEncoding(UTF_8)
                .withNotes(note -> notes.accept(shifted(note, name, lines)));
        TreeReader reader = cutting.reader(source, new Caches(vocabulary), settings.skipInvalid());
        return InOrder.stream(
            Lazy.of(
                () -> {
                  Segment next = next(reader, settings.budget(), lines);
                  if (next == null && reader.number != part.trees()) {
                    throw new InputException(
                        "the trees from here on are not those that were counted; if the file has not changed, read it without splitting",
                        new Place(name, lines + 1, 1),
                        "");
                  }
                  return next == null ? null : next.after(trees, lines, false);
                }));
      }
    };
  }

  private static @Nullable Segment next(TreeReader reader, Budget budget, long lines) {
    String name = reader.source.name();
    try {
      return reader.next(budget);
    } catch (IOException e) {
      throw FileErrors.reading(name, e);
    } catch (InputException e) {
      throw e.place()
          .map(
              place ->
                  new InputException(
                      shifted(e.problem(), name, lines),
                      new Place(name, place.line() + lines, place.column()),
                      ""))
          .orElse(e);
    }
  }

  /** Moves the lines that a reader's message names. */
  private static String shifted(String message, String name, long lines) {
    return Pattern.compile(LINE + "|(?<=^" + Pattern.quote(name) + ":)\\d+")
        .matcher(message)
        .replaceAll(line -> new BigInteger(line.group()).add(BigInteger.valueOf(lines)).toString());
  }

  @Override
  public final Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public final <T> Stream<T> map(Corpus.Settings settings, Function<Segment, T> work) {
    try {
      return segments(settings).map(work);
    } catch (IOException e) {
      throw FileErrors.reading(name, e);
    }
  }

  @Override
  public final List<Path> textFiles() {
    return List.of();
  }
}
