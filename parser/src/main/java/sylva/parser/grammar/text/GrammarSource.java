package sylva.parser.grammar.text;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/**
 * A grammar's file, as each reader gets it to tell whether the format is its own.
 *
 * @param first the first line that is neither blank nor a comment
 * @param lexicon the file of its words, if the user named one
 * @param notes hears of what was read otherwise than a user may expect
 */
public record GrammarSource(
    Text file, List<Text> lines, Text first, @Nullable Source lexicon, Consumer<String> notes) {
  public static GrammarSource of(Source source, @Nullable Source lexicon) {
    Text file = Text.read(source);
    List<Text> lines = file.lines();
    Text first =
        lines.stream()
            .filter(GrammarSource::hasContent)
            .findFirst()
            .orElse(new Text(file.name(), "->"));
    return new GrammarSource(file, lines, first, lexicon, source.notes());
  }

  public static boolean hasContent(Text line) {
    String content = Unicode.strip(line.content());
    return !content.isEmpty() && !content.startsWith("#") && !content.startsWith("%");
  }

  /** Tells whether the first line names a format of Sylva's own, none of which has a lexicon. */
  public boolean hasHeader(String name) {
    String line = first.content();
    return lexicon == null
        && !line.contains("->")
        && !line.contains("→")
        && Unicode.tokens(line).get(0).equals(name);
  }

  /** Returns the lines that are neither blank nor start with #. The first must be just a header. */
  public List<Text> versioned(String name, int version) {
    List<Text> content =
        lines.stream()
            .filter(
                line ->
                    !Unicode.strip(line.content().replace('\u001a', ' ')).isEmpty()
                        && !Unicode.strip(line.content()).startsWith("#"))
            .toList();
    if (!Unicode.tokens(content.get(0).content()).equals(List.of(name, String.valueOf(version)))) {
      throw content
          .get(0)
          .error(
              0,
              "this Sylva reads files that start with "
                  + name
                  + " "
                  + version
                  + "; for a later version, upgrade Sylva");
    }
    return content;
  }
}
