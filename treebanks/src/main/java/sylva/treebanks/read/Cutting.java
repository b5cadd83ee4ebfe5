package sylva.treebanks.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import sylva.logic.core.Source;
import sylva.logic.text.Utf8Stream;
import sylva.treebanks.read.brackets.BracketDialect;
import sylva.treebanks.read.brackets.BracketReader;
import sylva.treebanks.read.columns.ColumnLayout;
import sylva.treebanks.read.columns.ConllReader;
import sylva.treebanks.read.common.Caches;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.IndexReader;
import sylva.treebanks.store.Ranges;

/**
 * How a file can be cut into parts that are read apart. A cut in text is a guess, which {@link
 * Pieces} and {@code Survey} check.
 */
public enum Cutting {
  /** Before a line that starts with a bracket. */
  BRACKETS,
  /** After an empty line. */
  CONLL,
  /** Between segments. */
  INDEX,
  /** Not at all. */
  WHOLE;

  /** Tells by a file's start. */
  public static Cutting of(String name, SeekableByteChannel file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(Ranges.stream(file, 0, file.size()));
    if (IndexReader.recognizes(Utf8Stream.peek(in, Long.BYTES))) return INDEX;
    // Gzip is no text, so it has no format here.
    Utf8Stream text = Utf8Stream.of(Source.of(name, in), in);
    byte[] head = InputFile.head(text);
    Format format = text.isUtf8() ? Format.of(head) : Format.UNKNOWN;
    if (format == Format.BRACKETS) {
      return BracketDialect.of(head) == BracketDialect.PLAIN ? BRACKETS : WHOLE;
    }
    return format == Format.CONLL ? CONLL : WHOLE;
  }

  /** Returns the reader of a part of a text in UTF-8. */
  public TreeReader reader(Source part, Caches caches, boolean skipInvalid) throws IOException {
    InputStream text = Utf8Stream.of(part, new BufferedInputStream(part.open()));
    return this == CONLL
        ? new ConllReader(part, text, caches, skipInvalid, ColumnLayout.CONLL_U)
        : new BracketReader(part, text, caches, skipInvalid, BracketDialect.PLAIN);
  }

  /**
   * Returns the first place to cut a text from {@code least} on, or {@code end} if none is before.
   */
  public long cut(SeekableByteChannel file, long least, long end) throws IOException {
    if (least == 0 || least >= end) return Math.min(least, end);
    long at = Math.max(0, least - 3);
    InputStream in = new BufferedInputStream(Ranges.stream(file, at, end));
    for (int last = 0, next = in.read();
        next >= 0;
        last = last << Byte.SIZE | next, next = in.read(), at++) {
      boolean afterEmptyLine = (last & 0xffff) == 0x0a0a || (last & 0xffffff) == 0x0a0d0a;
      if (at >= least && (this == CONLL ? afterEmptyLine : (last & 0xff) == '\n' && next == '(')) {
        return at;
      }
    }
    return end;
  }
}
