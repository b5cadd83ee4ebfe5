package sylva.repl.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Session;
import sylva.repl.command.Signature.Operands;
import sylva.repl.options.Option;

/**
 * Turns what follows a command's name in the REPL into arguments. Formulas and sentences need no
 * quotes.
 */
final class CommandText {
  private final String text;
  private int at;

  private CommandText(String text) {
    this.text = text;
  }

  /** Splits as a shell would: at spaces, with quotes and backslashes. */
  static List<String> words(String text) {
    CommandText reader = new CommandText(text);
    List<String> words = new ArrayList<>();
    while (reader.skipSpace()) words.add(reader.word());
    return words;
  }

  /**
   * Options may stand before or after the formula or sentence, which is all that is not an option.
   */
  static List<String> arguments(String text, CommandTable command, Session session) {
    Operands operands = command.signature().operands();
    if (!operands.areFormulas() && operands != Operands.SENTENCE) return words(text);
    Map<String, Option> options = text.contains("-") ? command.options(session) : Map.of();
    CommandText reader = new CommandText(text);
    List<String> arguments = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    for (int from = 0; reader.skipSpace(); from = reader.at) {
      String token = reader.token(operands.areFormulas());
      String name = token.split("=", 2)[0];
      if (!options.containsKey(name) && !name.matches("--[a-z][a-z-]+|-h")) {
        rest.append(text, from, reader.at);
      } else {
        reader.at -= token.length();
        arguments.add(reader.word());
        Option option = options.get(token);
        if (option != null && !option.value().isEmpty() && reader.skipSpace()) {
          arguments.add(reader.word());
        }
      }
    }
    String operand = rest.toString().strip();
    if (operand.isEmpty()) return arguments;
    arguments.add("--");
    boolean quoted = operand.length() > 1 && operand.startsWith("'") && operand.endsWith("'");
    if (quoted) {
      arguments.addAll(words(operand));
    } else {
      arguments.addAll(
          operands == Operands.TWO_FORMULAS
              ? twoFormulas(operand, session.definitions())
              : List.of(operand));
    }
    return arguments;
  }

  /** Splits at the first comma or space that has a whole formula on each side. */
  private static List<String> twoFormulas(String text, Definitions definitions) {
    InputException failure =
        new InputException(
            "give two formulas with a comma between them, as in <down;right>NP, <down>NP");
    for (Matcher gap = Pattern.compile("\\s*,\\s*|\\s+").matcher(text); gap.find(); ) {
      List<String> halves = List.of(text.substring(0, gap.start()), text.substring(gap.end()));
      try {
        halves.forEach(definitions::parse);
        return halves;
      } catch (InputException e) {
        if (gap.group().contains(",")) failure = e;
      }
    }
    throw failure;
  }

  private boolean skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) at++;
    return at < text.length();
  }

  /** Reads raw text up to a space; in a formula, not one within a string. */
  private String token(boolean formula) {
    int from = at;
    boolean quoted = false;
    for (; at < text.length() && (quoted || !Character.isWhitespace(text.charAt(at))); at++) {
      if (formula && text.charAt(at) == '"' && (at == 0 || text.charAt(at - 1) != '\\')) {
        quoted = !quoted;
      }
    }
    return text.substring(from, at);
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    char quote = 0;
    while (at < text.length() && (quote != 0 || !Character.isWhitespace(text.charAt(at)))) {
      char c = text.charAt(at++);
      // A backslash escapes only what needs it, so that Windows paths stay as they are.
      if (c == '\\'
          && quote != '\''
          && at < text.length()
          && " \"'".indexOf(text.charAt(at)) >= 0) {
        word.append(text.charAt(at++));
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      } else if (c == quote) {
        quote = 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) throw new InputException("a " + quote + " is not closed");
    return word.toString();
  }

  /** Returns the one file that some text names. */
  static String file(String text) {
    List<String> words = words(text);
    if (words.size() != 1) throw new InputException("name one file, in quotes if it has spaces");
    return words.get(0);
  }
}
