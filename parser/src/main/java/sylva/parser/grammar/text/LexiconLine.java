package sylva.parser.grammar.text;

import java.util.List;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/**
 * A line of a lexicon, as BitPar and disco-dop write it.
 *
 * @param pairs a tag, its weight, the next tag, and so on
 */
public record LexiconLine(String word, List<String> pairs) {
  /** {@code number} is what the format calls the weight. */
  public static LexiconLine of(Text line, String number) {
    int tab = line.content().indexOf('\t');
    List<String> pairs = Unicode.tokens(line.content().substring(tab + 1).replace('\u001a', ' '));
    if (tab < 1 || pairs.isEmpty() || pairs.size() % 2 != 0) {
      throw line.error(0, "expected a word, a tab, and pairs of tag and " + number);
    }
    return new LexiconLine(Unicode.strip(line.content().substring(0, tab)), pairs);
  }
}
