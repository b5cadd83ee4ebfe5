package sylva.parser.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;

/** Reads a grammar in any format, told by its first lines. */
public final class GrammarFiles {
  private GrammarFiles() {}

  /** The lexicon is BitPar's, and null for any other format. */
  public static Wta read(Source source, @Nullable Source lexicon) {
    Text file = Text.read(source);
    List<String> lines =
        file.content()
            .lines()
            .map(Unicode::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
            .limit(1)
            .toList();
    // Tiburon's comments may follow its start state, and hold anything.
    String head =
        lines.isEmpty() ? "->" : lines.get(0).replaceFirst("^(\"[^\"]*\"|[^\\s%]+)\\s*%.*", "$1");
    List<String> first = Unicode.tokens(head);
    boolean arrow = head.contains("->") || head.contains("→");
    boolean counted =
        first.size() > 1
            && !Double.isNaN(Numbers.parse(first.get(0)))
            && !first.get(1).startsWith("->");
    if (counted && lexicon == null) {
      throw file.error(
          0,
          "this is a BitPar grammar, whose words are in a file of their own; name it with --lexicon");
    }
    if (lexicon != null && !counted) {
      throw file.error(0, "only a BitPar grammar has a lexicon, and its lines start with a count");
    }
    if (lexicon != null) return BitParReader.read(file, Text.read(lexicon));
    if (!arrow && first.get(0).equals(SylvaFormat.HEADER)) return SylvaFormat.read(file);
    boolean loneState = first.size() == 1 || head.matches("\"[^\"]*\"");
    return !arrow && loneState ? RtgReader.read(file) : NltkReader.read(file);
  }
}
