package sylva.logic.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.streams.Lazy;
import sylva.logic.unicode.Unicode;

/** Reads text line by line, in NFC, each line with its number. Not thread-safe. */
public final class Lines extends Lazy<Text> implements AutoCloseable {
  private final String name;
  private final BufferedReader in;
  private long number;

  /** The stream is UTF-8, as {@link Utf8Stream} gives it. */
  public Lines(String name, InputStream in) {
    this.name = name;
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
  }

  public static Lines of(Source source) {
    try {
      return new Lines(source.name(), Utf8Stream.open(source));
    } catch (IOException e) {
      throw FileErrors.reading(source.name(), e);
    }
  }

  @Override
  protected @Nullable Text advance() {
    try {
      String line = in.readLine();
      // Joining files leaves a byte-order mark at the start of a line.
      if (line == null) return null;
      String written = line.startsWith("\ufeff") ? line.substring(1) : line;
      return new Text(name, ++number, Unicode.nfc(written));
    } catch (IOException e) {
      throw FileErrors.reading(name, e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw FileErrors.reading(name, e);
    }
  }
}
