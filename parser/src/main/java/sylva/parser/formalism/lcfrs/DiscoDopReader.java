package sylva.parser.formalism.lcfrs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.DiscoDop;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarSource;
import sylva.parser.grammar.text.LexiconLine;
import sylva.parser.grammar.text.Weights;
import sylva.parser.graph.Yield;

/** Reads an LCFRS as disco-dop writes it: binarised rules with yield functions, and a lexicon. */
public final class DiscoDopReader {
  private static final String START = "ROOT";

  private static final Pattern FAN_OUT = Pattern.compile("_\\d+$");
  private static final Pattern YIELD = Pattern.compile("[01]++(?:,[01]++)*+");

  private final Wta.Builder builder;

  private DiscoDopReader(Text rules) {
    builder = new Wta.Builder(rules.name());
  }

  /** Reads a file whose first line is such a rule, rather than one that starts with its weight. */
  public static Optional<Wta> read(GrammarSource source) {
    String line = Unicode.strip(source.first().content());
    if (!line.matches("\\S+\t\\S+\t(\\S+\t)?[\\d,]+\t\\S+")
        || !Double.isNaN(Numbers.parse(Unicode.tokens(line).get(0)))) {
      return Optional.empty();
    }
    if (source.lexicon() == null) {
      throw source.first().error(0, "this is a disco-dop LCFRS; " + Remedy.LEXICON);
    }
    return Optional.of(read(source.file(), Text.read(source.lexicon())));
  }

  private static Wta read(Text rules, Text lexicon) {
    DiscoDopReader reader = new DiscoDopReader(rules);
    List<Text> lines = rules.lines();
    lines.stream().filter(line -> !line.content().isBlank()).forEach(reader::rule);
    reader.builder.startLexicon(lexicon.name());
    List<Text> entries = lexicon.lines();
    entries.stream().filter(line -> !line.content().isBlank()).forEach(reader::word);
    Wta grammar = reader.builder.build(0, false, Lcfrs.FORMALISM);
    grammar = grammar.withStart(start(grammar));
    Formalism.Blame blame =
        (rule, problem) ->
            (rule.inLexicon() ? entries : lines).get((int) rule.line() - 1).error(0, problem);
    return Lcfrs.FORMALISM.checked(grammar, blame).proper();
  }

  /**
   * Without a ROOT, the start is the one left side that no rule uses, as disco-dop's VROOT or TOP
   * is.
   */
  private static int start(Wta grammar) {
    int root = grammar.states().indexOf(new Wta.State(Wta.Kind.TREE, START));
    if (root >= 0) return root;
    BitSet unused = new BitSet();
    grammar.productions().stream()
        .filter(rule -> !rule.inLexicon())
        .forEach(rule -> unused.set(rule.state()));
    grammar.productions().forEach(rule -> rule.children().forEach(unused::clear));
    unused.andNot(FanOuts.gapped(grammar));
    if (unused.cardinality() != 1 || grammar.state(unused.nextSetBit(0)).kind() != Wta.Kind.TREE) {
      throw new InputException(
          grammar.file() + ": this grammar has no symbol " + START + " to start with");
    }
    return unused.nextSetBit(0);
  }

  private void rule(Text line) {
    List<String> fields = List.of(Unicode.strip(line.content()).split("\t", -1));
    if (fields.size() < 4 || fields.size() > 5 || fields.contains("")) {
      throw line.error(
          0,
          "expected a left side, one or two children, a yield and a weight, with tabs between them");
    }
    String written = fields.get(fields.size() - 2);
    List<Integer> children =
        new ArrayList<>(fields.subList(1, fields.size() - 2).stream().map(this::state).toList());
    if (!YIELD.matcher(written).matches() || (children.size() == 1 && written.contains("1"))) {
      throw line.errorAt(
          written,
          "a yield is made of 0 for a piece of the first child"
              + (children.size() == 1
                  ? ", which is the only one here,"
                  : ", 1 for one of the second,")
              + " and commas between the pieces");
    }
    Yield pieces = new Yield(written.chars().map(c -> c == ',' ? Yield.GAP : c - '0').toArray());
    if (pieces.part(0) == 1) Collections.reverse(children);

    add(fields.get(0), children, weight(fields.get(fields.size() - 1), line), line);
    builder.amend(rule -> rule.with(pieces.part(0) == 1 ? pieces.swapped() : pieces));
  }

  private void word(Text line) {
    LexiconLine entry = LexiconLine.of(line, "weight");
    List<String> pairs = entry.pairs();
    int word = builder.state(Wta.Kind.WORD, DiscoDop.unescaped(entry.word()));
    for (int i = 0; i < pairs.size(); i += 2) {
      add(pairs.get(i), List.of(word), weight(pairs.get(i + 1), line), line);
    }
  }

  private void add(String symbol, List<Integer> children, double logWeight, Text line) {
    builder.add(
        state(symbol),
        DiscoDop.isIntermediate(symbol) ? null : label(symbol),
        children,
        logWeight,
        line.firstLine());
  }

  private static String label(String symbol) {
    return DiscoDop.unescaped(DiscoDop.withoutAncestors(FAN_OUT.matcher(symbol).replaceFirst("")));
  }

  private int state(String symbol) {
    return builder.state(DiscoDop.isIntermediate(symbol) ? Wta.Kind.LIST : Wta.Kind.TREE, symbol);
  }

  /** A weight may be a fraction, or in hexadecimal as Python's {@code float.hex} writes it. */
  private static double weight(String text, Text line) {
    int offset = line.content().lastIndexOf(text);
    if (text.matches("0x[01](\\.\\p{XDigit}{1,20})?p[+-]?\\d{1,3}")) {
      return Math.log(Double.parseDouble(text));
    }
    int slash = text.indexOf('/');
    if (slash < 0) return Weights.log(text, line, offset);
    double below = Weights.log(text.substring(slash + 1), line, offset + slash + 1);
    if (below == Double.NEGATIVE_INFINITY) throw line.error(offset, "this fraction divides by 0");
    return Weights.log(text.substring(0, slash), line, offset) - below;
  }
}
