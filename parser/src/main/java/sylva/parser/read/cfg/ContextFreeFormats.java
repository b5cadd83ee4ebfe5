package sylva.parser.read.cfg;

import java.util.List;
import java.util.function.Predicate;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarSource;

/**
 * Reads a context-free grammar in any other tool's format, told by its first lines, and names those
 * formats that it cannot read.
 */
public final class ContextFreeFormats {
  private static final String NUMBER = "\\d[\\d.]*([eE][+-]?\\d+)?";

  private ContextFreeFormats() {}

  public static Wta read(GrammarSource source) {
    Text file = source.file();
    List<Text> lines = source.lines();
    Text line = source.first();
    Source lexicon = source.lexicon();
    // Tiburon's comments may follow its start state, and hold anything.
    String head = Unicode.strip(line.content()).replaceFirst("^(\"[^\"]*\"|[^\\s%]+)\\s*%.*", "$1");
    List<String> first = Unicode.tokens(head);
    boolean arrow = head.contains("->") || head.contains("→");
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
                .filter(GrammarSource::hasContent)
                .anyMatch(each -> UnquotedReader.recognizes(Unicode.strip(each.content()))))) {
      return UnquotedReader.read(file, UnquotedReader.hasArrows(head), source.notes());
    }
    if (counted) {
      throw line.error(
          0,
          "if this is a BitPar grammar, "
              + Remedy.LEXICON
              + "; if its words are here, put tabs after the weight and the left side");
    }
    if (!arrow && (first.size() == 1 || head.matches("\"[^\"]*\""))) return RtgReader.read(file);
    return PrintedNltkReader.recognizes(lines)
        ? PrintedNltkReader.read(file, source.notes())
        : NltkReader.read(file, source.notes());
  }

  /** Refuses the formats that another reader would misread, or would give wrong advice on. */
  private static void refuseForeign(Text line, String head, List<Text> lines) {
    if (head.matches("start \\S+|[^\\s():]+: *\\(.*") && !head.contains("->")) {
      throw line.error(
          0,
          "a grammar in one of Sylva's formats starts with a line that names it: sylva-tag 1 for a tree-adjoining grammar, sylva-cftg 1 for a context-free tree grammar, or sylva-grammar 1");
    }
    String weightLast = "\\S+\\s+->\\s.*\\s" + NUMBER;
    Predicate<String> allMatch =
        regex ->
            head.matches(regex)
                && lines.stream()
                    .filter(GrammarSource::hasContent)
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
