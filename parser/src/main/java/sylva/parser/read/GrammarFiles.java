package sylva.parser.read;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.lcfrs.DiscoDopReader;
import sylva.parser.formalism.tag.TagReader;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.SylvaFormat;
import sylva.parser.read.cfg.BitParReader;
import sylva.parser.read.cfg.NltkReader;
import sylva.parser.read.cfg.PrintedNltkReader;
import sylva.parser.read.cfg.RtgReader;
import sylva.parser.read.cfg.UnquotedReader;

/**
 * Reads a grammar in any format, told by its first lines, and names those formats that it cannot
 * read.
 */
public final class GrammarFiles {
  private static final String NUMBER = "\\d[\\d.]*([eE][+-]?\\d+)?";

  private GrammarFiles() {}

  /** The lexicon is BitPar's or disco-dop's, and null for any other format. */
  public static Wta read(Source source, @Nullable Source lexicon) {
    Text file = Text.read(source);
    List<Text> lines = file.lines();
    Text line =
        lines.stream()
            .filter(GrammarFiles::hasContent)
            .findFirst()
            .orElse(new Text(file.name(), "->"));
    // Tiburon's comments may follow its start state, and hold anything.
    String head = Unicode.strip(line.content()).replaceFirst("^(\"[^\"]*\"|[^\\s%]+)\\s*%.*", "$1");
    List<String> first = Unicode.tokens(head);
    boolean arrow = head.contains("->") || head.contains("→");
    if (!arrow && first.get(0).equals(SylvaFormat.HEADER) && lexicon == null) {
      return SylvaFormat.read(file, lines);
    }
    if (!arrow && first.get(0).equals(TagReader.HEADER) && lexicon == null) {
      return TagReader.read(file, lines);
    }
    if (DiscoDopReader.recognizes(Unicode.strip(line.content()))) {
      if (lexicon == null) {
        throw line.error(0, "this is a disco-dop LCFRS; name the file of its words with --lexicon");
      }
      return DiscoDopReader.read(file, Text.read(lexicon));
    }
    refuseForeign(line, head, lines);
    boolean counted =
        first.size() > 1
            && !Double.isNaN(Numbers.parse(first.get(0)))
            && !first.get(1).matches("-?->.*");
    if (lexicon != null) {
      if (!counted) {
        throw line.error(
            0,
            "only a BitPar grammar has a lexicon, and its lines start with a count; or disco-dop's, with tabs and a yield");
      }
      if (UnquotedReader.hasArrows(head)) {
        throw line.error(
            0,
            "only a BitPar grammar has a lexicon; put these words' rules in the grammar's own file");
      }
      return BitParReader.read(file, Text.read(lexicon));
    }
    if (UnquotedReader.recognizes(head)
        || (counted
            && lines.stream()
                .filter(GrammarFiles::hasContent)
                .anyMatch(each -> UnquotedReader.recognizes(Unicode.strip(each.content()))))) {
      return UnquotedReader.read(file, UnquotedReader.hasArrows(head), source.notes());
    }
    if (counted) {
      throw line.error(
          0,
          "if this is a BitPar grammar, name the file of its words with --lexicon; if its words are here, put tabs after the weight and the left side");
    }
    if (!arrow && (first.size() == 1 || head.matches("\"[^\"]*\""))) return RtgReader.read(file);
    return PrintedNltkReader.recognizes(lines)
        ? PrintedNltkReader.read(file, source.notes())
        : NltkReader.read(file, source.notes());
  }

  private static boolean hasContent(Text line) {
    String content = Unicode.strip(line.content());
    return !content.isEmpty() && !content.startsWith("#") && !content.startsWith("%");
  }

  /** Refuses the formats that another reader would misread, or would give wrong advice on. */
  private static void refuseForeign(Text line, String head, List<Text> lines) {
    if (head.matches("start \\S+|[^\\s():]+: *\\(.*") && !head.contains("->")) {
      throw line.error(
          0,
          "a tree-adjoining grammar starts with the line "
              + TagReader.HEADER
              + " 1, and one in Sylva's format with "
              + SylvaFormat.HEADER
              + " 1");
    }
    String weightLast = "\\S+\\s+->\\s.*\\s" + NUMBER;
    Predicate<String> allMatch =
        regex ->
            head.matches(regex)
                && lines.stream()
                    .filter(GrammarFiles::hasContent)
                    .allMatch(each -> each.content().strip().matches(regex));
    if (head.matches("Grammar with .*]\\)")) throw line.error(0, NltkReader.FEATURE_GRAMMAR);
    if (head.matches("\\S+_\\d+ -> (\\S+_\\d+ ){1,2}" + NUMBER)) {
      throw line.error(
          0,
          "this is a Berkeley parser's grammar with latent states, whose format Sylva does not read; train a grammar on the treebank instead");
    }
    if (head.contains(".") && allMatch.test(weightLast)) {
      throw line.error(
          0,
          "a weight stands in square brackets, as in S -> NP VP [0.5], or first, as in 0.5 S --> NP VP");
    }

    if (head.matches("(:-.*|\\p{Ll}\\w*(\\(.*\\))?\\s*-->.*[\\w\\])}][.,])")
        && allMatch.test(".*([.,;]|-->)\\s*(%.*)?")) {
      throw line.error(
          0,
          "this is a Prolog DCG, which Sylva does not read; write its rules as S -> NP VP and N -> 'cats'");
    }
  }
}
