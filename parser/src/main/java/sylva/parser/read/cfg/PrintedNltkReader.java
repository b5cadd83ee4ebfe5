package sylva.parser.read.cfg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.Weights;

/**
 * Reads what NLTK prints for a grammar or its productions, which its own reader cannot take back.
 * Any run without spaces may be a symbol, such as {@code #}, {@code ''} or {@code NP|<CD-,>}, and a
 * word is a Python string.
 */
public final class PrintedNltkReader {
  private static final Pattern HEADER =
      Pattern.compile("Grammar with (\\d+) productions \\(start state = (.+)\\)");
  private static final Pattern LEFT = Pattern.compile("\\s*(\\S+) ->(?=\\s|$)");

  /** A rule whose left side is no name in NLTK's grammar files. */
  private static final Pattern ODD_RULE =
      Pattern.compile("\\s*(# -> u?(['\"]).+\\2( \\[\\S+])?\\s*|(''|[^\\s#%|]+\\|<\\S*) -> .*)");

  private static final Pattern WEIGHT = Pattern.compile("\\[([-+.\\deE]+)]");
  private static final Pattern RUN = Pattern.compile("\\S+");
  private static final Pattern STRING =
      Pattern.compile("u?('(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\")");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|.)");

  private final ContextFreeRules rules;
  private final Set<String> symbols = new HashSet<>();

  private PrintedNltkReader(Text file) {
    rules = new ContextFreeRules(file);
  }

  public static boolean recognizes(List<Text> lines) {
    return lines.stream()
        .map(Text::content)
        .anyMatch(
            line ->
                (line.startsWith("Grammar") && !line.contains("->"))
                    ? HEADER.matcher(line.replace('\u00a0', ' ').strip()).matches()
                    : (line.contains("# -> ") || line.contains("'' -> ") || line.contains("|<"))
                        && ODD_RULE.matcher(line).matches());
  }

  public static Wta read(Text file, Consumer<String> notes) {
    PrintedNltkReader reader = new PrintedNltkReader(file);
    String start = null;
    String announced = null;
    List<Text> ruleLines = new ArrayList<>();
    // Python escapes a no-break space within a word, so one that stands raw separates.
    for (Text line : new Text(file.name(), file.content().replace('\u00a0', ' ')).lines()) {
      String content = Unicode.strip(line.content().replace('\u001a', ' '));
      Matcher left = LEFT.matcher(line.content());
      Matcher header = HEADER.matcher(content);
      Matcher directive = NltkReader.START.matcher(content);
      if (left.lookingAt()
          && (left.group(1).equals("#") || !content.startsWith("#") || announced != null)) {
        reader.symbols.add(left.group(1));
        ruleLines.add(line);
      } else if (header.matches()) {
        announced = header.group(1);
        start = header.group(2);
      } else if (directive.matches()) {
        start = directive.group(1);
      } else if (!content.isEmpty() && !content.startsWith("#")) {
        throw line.error(0, "expected a rule as NLTK prints it, such as S -> NP VP [0.5]");
      }
    }
    ruleLines.forEach(reader::rule);
    if (announced != null && !announced.equals(String.valueOf(ruleLines.size()))) {
      notes.accept(
          file.name()
              + ": its heading announces "
              + announced
              + " productions, but it has "
              + ruleLines.size()
              + "; is it cut short?");
    }
    reader.rules.noteDifferences(notes);
    return reader.rules.build(start);
  }

  private void rule(Text line) {
    String content = line.content();
    Matcher run = RUN.matcher(content);
    String left = Unicode.tokens(content).get(0);
    rules.symbol(left);
    List<Integer> children = new ArrayList<>();
    Double logWeight = null;
    for (int at = content.indexOf(" ->") + " ->".length(); run.find(at); ) {
      String token = run.group();
      at = run.end();
      Matcher string = STRING.matcher(content).region(run.start(), content.length());
      Matcher weight = WEIGHT.matcher(token);
      if (token.startsWith("#") && (logWeight != null || !symbols.contains(token))) break;
      if (symbols.contains(token)) {
        children.add(rules.symbol(token));
      } else if (token.equals("|")) {
        rules.add(left, List.copyOf(children), logWeight, line.firstLine());
        children.clear();
        logWeight = null;
      } else if (weight.matches() && logWeight == null) {
        logWeight = Weights.log(weight.group(1), line, run.start() + 1);
      } else if (string.lookingAt()) {
        children.add(rules.word(unescaped(string.group(1))));
        at = string.end();
      } else if ("'\"[\\".indexOf(token.charAt(0)) >= 0) {
        throw line.error(
            run.start(),
            "expected a symbol, a word in quotes or one weight, all in the rule's own line");
      } else {
        children.add(rules.symbol(token));
      }
    }
    rules.add(left, children, logWeight, line.firstLine());
  }

  private static String unescaped(String literal) {
    return Unicode.nfc(
        ESCAPE
            .matcher(literal.substring(1, literal.length() - 1))
            .replaceAll(
                escape -> {
                  String code = escape.group(1);
                  return Matcher.quoteReplacement(
                      switch (code) {
                        case "n" -> "\n";
                        case "r" -> "\r";
                        case "t" -> "\t";
                        case "\\", "'", "\"" -> code;
                        default ->
                            code.length() > 2
                                ? Character.toString(Integer.parseInt(code.substring(1), 16))
                                : escape.group();
                      });
                }));
  }
}
