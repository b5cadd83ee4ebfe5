package sylva.parser.read.cfg;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.Weights;

/**
 * Reads grammars whose words have no quotes, so that a symbol with no rule is a word: {@code
 * WEIGHT<TAB>LHS<TAB>RHS}, as courses hand them out, and Mark Johnson's {@code [WEIGHT] LHS -->
 * RHS}.
 */
public final class UnquotedReader {
  private static final Set<String> ARROWS = Set.of("-->", "->");
  private static final String COMMENT = "#";
  private static final String START = "ROOT";

  private record Rule(Text line, @Nullable Double logWeight, String left, List<String> right) {}

  private UnquotedReader() {}

  /** Judges by the first line that is no comment. */
  public static boolean recognizes(String line) {
    List<String> tokens = Unicode.tokens(line);
    int arrow = arrow(tokens);
    if (arrow > 0) return tokens.get(arrow).equals("-->") || arrow > 1;
    // BitPar may have tabs too, but then between all symbols.
    return isNumber(tokens.get(0)) && line.matches("\\S+ *\t+ *\\S+ *\t+[^\t]+(\t+#.*)?");
  }

  /** Returns the index of an arrow that follows numbers and one symbol, or -1. */
  private static int arrow(List<String> tokens) {
    for (int i = 1; i < tokens.size(); i++) {
      if (ARROWS.contains(tokens.get(i))) return i;
      if (!isNumber(tokens.get(i - 1))) break;
    }
    return -1;
  }

  private static boolean isNumber(String token) {
    return !Double.isNaN(Numbers.parse(token.replace(',', '.')));
  }

  public static Wta read(Text file, boolean arrows, Consumer<String> notes) {
    List<Rule> stated = new ArrayList<>();
    for (Text line : file.lines()) {
      List<String> tokens = Unicode.tokens(line.content().replace('\u001a', ' '));
      boolean ruleOfHash =
          arrows
              && tokens.size() == 3
              && tokens.get(0).equals(COMMENT)
              && tokens.get(1).equals("-->");
      if (tokens.isEmpty()
          || (!ruleOfHash
              && (tokens.get(0).startsWith(COMMENT) || tokens.get(0).startsWith("%")))) {
        continue;
      }
      stated.add(arrows ? withArrow(line, tokens) : withTabs(line, tokens));
    }
    stated.stream()
        .filter(rule -> arrow(Unicode.tokens(rule.line().content())) > 2)
        .findFirst()
        .ifPresent(
            rule ->
                notes.accept(
                    file.name()
                        + ":"
                        + rule.line().firstLine()
                        + ": of the numbers before a rule, the first is its weight; the others, which are priors, are not used"));
    Set<String> symbols = stated.stream().map(Rule::left).collect(Collectors.toSet());
    ContextFreeRules rules = new ContextFreeRules(file);
    boolean noted = false;
    for (Rule rule : stated) {
      rules.symbol(rule.left());
      List<String> right = withoutComment(rule.right(), symbols);
      boolean keepsHash =
          right.stream()
              .anyMatch(
                  name ->
                      name.startsWith(COMMENT)
                          && !(name.equals(COMMENT) && right.indexOf(name) == right.size() - 1));
      if (!noted
          && (keepsHash
              || (right.size() < rule.right().size()
                  && rule.right().get(right.size()).matches("#\\d.*")))) {
        noted = true;
        notes.accept(
            file.name()
                + ":"
                + rule.line().firstLine()
                + ": this # "
                + (keepsHash
                    ? "is read as part of the rule, not as a comment"
                    : "is read as a comment, not as a word"));
      }
      // A tag such as , or $ is spelled like its word.
      boolean spellsItself =
          right.equals(List.of(rule.left()))
              && (rule.left().codePoints().noneMatch(Character::isLetter)
                  || rule.left().matches("-[A-Z]+-"));
      rules.add(
          rule.left(),
          right.stream()
              .map(
                  name ->
                      symbols.contains(name) && !spellsItself
                          ? rules.symbol(name)
                          : rules.word(name))
              .toList(),
          rule.logWeight(),
          rule.line().firstLine());
    }
    return rules.build(symbols.contains(START) ? START : null);
  }

  /** A {@code #} starts a comment, unless it comes first or has rules. */
  private static List<String> withoutComment(List<String> right, Set<String> symbols) {
    for (int i = 1; i < right.size(); i++) {
      if (right.get(i).startsWith(COMMENT)
          && !symbols.contains(right.get(i))
          && !right.subList(i, right.size()).equals(List.of(COMMENT))) {
        return right.subList(0, i);
      }
    }
    return right;
  }

  private static Rule withArrow(Text line, List<String> tokens) {
    int arrow = arrow(tokens);
    if (arrow < 0) {
      throw line.error(
          0, "expected perhaps a weight, a symbol, --> and a right side, with spaces between them");
    }
    List<String> right = tokens.subList(arrow + 1, tokens.size());
    if (tokens.get(arrow).equals("->")
        && right.stream().anyMatch(token -> token.matches("'[^']+'|\"[^\"]+\""))) {
      throw line.error(
          0, "where words have quotes, the weight follows the rule, as in N -> 'cats' [0.5]");
    }
    return new Rule(line, arrow > 1 ? weight(line, tokens) : null, tokens.get(arrow - 1), right);
  }

  private static Rule withTabs(Text line, List<String> tokens) {
    if (tokens.size() < 2) {
      throw line.error(0, "expected a weight, a symbol and a right side, with tabs between them");
    }
    return new Rule(line, weight(line, tokens), tokens.get(1), tokens.subList(2, tokens.size()));
  }

  private static Double weight(Text line, List<String> tokens) {
    return Weights.log(tokens.get(0), line, line.content().indexOf(tokens.get(0)));
  }

  /** Tells Johnson's form from the one with tabs, by the first line that is no comment. */
  public static boolean hasArrows(String line) {
    return arrow(Unicode.tokens(line)) > 0;
  }
}
