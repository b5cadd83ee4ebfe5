package sylva.treebanks.split;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.treebanks.read.Corpus;
import sylva.treebanks.read.Cutting;
import sylva.treebanks.read.InputFile;
import sylva.treebanks.store.Ranges;

/**
 * A part of a treebank's file that another machine can read alone, and still give the tree numbers
 * and lines of the whole. Immutable, and serialisable for the Spark binding.
 *
 * <p>{@link #of} cuts a file. The splits of text must then each be {@link #surveyed}, which may be
 * done anywhere, and together {@link #numbered}. Indexes, plain brackets and CoNLL-U are split; any
 * other file stays whole. No method closes a channel.
 */
public final class Split implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final Cutting cutting;

  /**
   * Where it lies in the file; until it is surveyed, only roughly. For an index, its share of how
   * many.
   */
  private final Survey part;

  private final long bytes;
  private final boolean numbered;
  private final long treesBefore;
  private final long linesBefore;

  private Split(
      String name,
      Cutting cutting,
      Survey part,
      long bytes,
      boolean numbered,
      long treesBefore,
      long linesBefore) {
    this.name = name;
    this.cutting = cutting;
    this.part = part;
    this.bytes = bytes;
    this.numbered = numbered;
    this.treesBefore = treesBefore;
    this.linesBefore = linesBefore;
  }

  private static Split unsurveyed(String name, Cutting cutting, long from, long to, long bytes) {
    return new Split(
        name,
        cutting,
        new Survey(from, to, 0, 0, false),
        bytes,
        cutting == Cutting.WHOLE || cutting == Cutting.INDEX,
        0,
        0);
  }

  /** Returns all of a file of some size, without looking at it. */
  public static Split whole(String name, long size) {
    return unsurveyed(name, Cutting.WHOLE, 0, size, size);
  }

  /**
   * Cuts a file into splits of about so many bytes, if its format allows. It reads only the start.
   */
  public static List<Split> of(String name, SeekableByteChannel file, long bytes)
      throws IOException {
    if (bytes < 1) throw new IllegalArgumentException("a split has some bytes: " + bytes);
    long size = file.size();
    Cutting cutting = size <= bytes ? Cutting.WHOLE : Cutting.of(name, file);
    if (cutting == Cutting.WHOLE) return List.of(whole(name, size));
    long count = (size - 1) / bytes + 1;
    return LongStream.range(0, count)
        .mapToObj(
            i ->
                cutting == Cutting.INDEX
                    ? unsurveyed(name, cutting, i, count, bytes)
                    : unsurveyed(name, cutting, i * bytes, (i + 1) * bytes, bytes))
        .toList();
  }

  /**
   * Tells whether a file in a directory would be read, or would fail, rather than be passed over.
   */
  public static boolean mayHoldTrees(String name, SeekableByteChannel file) throws IOException {
    return InputFile.mayHoldTrees(Source.of(name, Ranges.stream(file, 0, file.size())));
  }

  /** Returns the name of the file. */
  public String name() {
    return name;
  }

  /** Returns about how many bytes it has. */
  public long bytes() {
    return bytes;
  }

  /** Tells whether it can be opened, or must first be surveyed and numbered. */
  public boolean isReady() {
    return numbered;
  }

  /**
   * Returns this split with its trees and lines counted, which takes one quick pass over its bytes.
   */
  public Split surveyed(SeekableByteChannel file) throws IOException {
    if (numbered) return this;
    Survey found = Survey.of(name, file, cutting, part.from(), part.to());
    return new Split(name, cutting, found, found.to() - found.from(), false, 0, 0);
  }

  /**
   * Takes all the surveyed splits of one file, in order, and returns them ready. If any has more
   * than plain trees, that is the whole file.
   */
  public static List<Split> numbered(List<Split> surveyed) {
    if (surveyed.stream().allMatch(Split::isReady)) return List.copyOf(surveyed);
    List<Split> ready = new ArrayList<>();
    long trees = 0;
    long lines = 0;
    for (Split split : surveyed) {
      if (!split.part.plain()) {
        return List.of(whole(split.name, surveyed.stream().mapToLong(Split::bytes).sum()));
      }
      if (split.part.trees() > 0) {
        ready.add(
            new Split(split.name, split.cutting, split.part, split.bytes, true, trees, lines));
      }
      trees += split.part.trees();
      lines += split.part.lines();
    }
    return List.copyOf(ready);
  }

  /**
   * Returns its trees, for as long as the file is open. They are read on the calling thread.
   *
   * @param encoding that of a whole file of text, or null to detect it
   * @param optional whether a file that is no treebank is passed over with a note, as one in a
   *     directory is
   * @param notes hears of skipped input and guessed encodings
   */
  public Corpus open(
      SeekableByteChannel file,
      @Nullable Charset encoding,
      boolean optional,
      Consumer<String> notes) {
    if (!numbered) throw new IllegalStateException("this split is not numbered yet");
    return switch (cutting) {
      case WHOLE -> SplitCorpus.whole(name, file, encoding, optional, notes);
      case INDEX -> SplitCorpus.ofIndex(name, file, part.from(), part.to());
      case BRACKETS, CONLL ->
          SplitCorpus.ofText(name, file, cutting, part, treesBefore, linesBefore, notes);
    };
  }
}
