package sylva.parser.read.lattice;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wsa;

/** Reads lattices in any format, told by content. */
public final class LatticeFiles {
  private LatticeFiles() {}

  /**
   * Returns a file's lattices by their keys, in order. Only Kaldi's have keys; any other has the
   * empty one.
   */
  public static Map<String, Wsa> read(Source source, @Nullable Source symbols) {
    Symbols words = new Symbols(symbols);
    List<Text> lines = Text.read(source).lines();
    if (SlfReader.recognizes(lines)) return Map.of("", SlfReader.read(lines, source.notes()));
    return FstReader.isKaldi(lines)
        ? FstReader.readKaldi(lines, words)
        : Map.of("", FstReader.read(lines, words, source.notes()));
  }

  static List<String> fields(Text line) {
    return Unicode.tokens(line.content().replace('\u001a', ' '));
  }
}
