package sylva.logic.text;

import java.util.regex.Pattern;
import sylva.logic.core.Source;

/**
 * Reads a file of queries, definitions or commands. People copy those out of terminals and carry
 * them between systems, which leaves marks that are no part of any query.
 */
public final class TypedText {
  /** The escape sequences that colour text, and the one that clears the rest of a line. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

  /** The end-of-file mark of DOS. */
  private static final Pattern END_MARK = Pattern.compile("\\x1a\\s*+\\z");

  private TypedText() {}

  /** As {@link Text#read}, without those marks. A note tells of colour codes. */
  public static Text read(Source source) {
    String written = Text.read(source).content();
    String plain = COLOUR.matcher(written).replaceAll("");
    if (plain.length() < written.length()) {
      source.notes().accept(source.name() + ": read without the terminal's colour codes in it");
    }
    return new Text(source.name(), END_MARK.matcher(plain).replaceFirst(""));
  }
}
