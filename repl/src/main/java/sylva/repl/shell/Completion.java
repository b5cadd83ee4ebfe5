package sylva.repl.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import sylva.logic.Statement;
import sylva.logic.core.InputException;
import sylva.logic.frontend.Wording;
import sylva.repl.command.CommandTable;
import sylva.repl.command.FileOptions;
import sylva.repl.command.Session;
import sylva.repl.command.Signature;
import sylva.repl.options.Option;
import sylva.repl.protocol.Suggestions;
import sylva.repl.render.Format;
import sylva.treebanks.Engine;

/**
 * Completes commands, options, paths, keywords, definitions, and the loaded data's own labels and
 * words.
 */
final class Completion implements Completer {
  private static final int MOST = 500;
  private static final Pattern INCLUDE = Pattern.compile("\\s*include\\s+\"[^\"]*");
  private static final Pattern OPTION_AND_VALUE =
      Pattern.compile("(?s)(?:.*\\s)?(--?[a-z-]+)\\s+(?:\\\\ |\\S)*");
  private static final Pattern FILE_WORD = Pattern.compile("(\\\\ |[^\\s\"])*$");
  private static final Pattern FORMULA_WORD =
      Pattern.compile("(^\\s*:[\\w-]*|(?<=\\s)--?[a-z-]*|[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$-]*|)$");

  /** A line, with the word that ends at its cursor. */
  record Typed(String line, int cursor, String word) implements CompletingParsedLine {
    static Typed of(String line, int cursor, Session session) {
      String before = line.substring(0, cursor);
      Matcher word = (expectsFile(before, session) ? FILE_WORD : FORMULA_WORD).matcher(before);
      boolean inString = before.chars().filter(c -> c == '"').count() % 2 == 1;
      return new Typed(
          line,
          cursor,
          inString
              ? before.substring(before.lastIndexOf('"') + 1)
              : word.find() ? word.group().strip() : "");
    }

    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }

  private final Session session;

  Completion(Session session) {
    this.session = session;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String word : words(line.line().substring(0, line.cursor()), line.word())) {
      candidates.add(
          new Candidate(
              word,
              word.substring(word.lastIndexOf('/', word.length() - 2) + 1),
              null,
              null,
              null,
              null,
              word.startsWith(":") || word.startsWith("--")));
    }
  }

  /** Returns the completions of the word with which some text ends. */
  List<String> words(String before, String word) {
    return all(before, word)
        .filter(each -> each.startsWith(word) && Wording.safe(each).equals(each))
        .distinct()
        .limit(MOST)
        .toList();
  }

  /** Tells whether some text ends in an operand or an option's value that is a file. */
  private static boolean expectsFile(String before, Session session) {
    Invocation call = Invocation.of(before);
    boolean pastName = before.stripLeading().matches("(?s)\\S+\\s.*");
    if ((pastName && call.operands() == Signature.Operands.FILES)
        || INCLUDE.matcher(before).matches()) {
      return true;
    }
    Matcher last = OPTION_AND_VALUE.matcher(before);
    Option option = last.matches() ? options(call, session).get(last.group(1)) : null;
    return option != null && option.value().equals("FILE");
  }

  private static Map<String, Option> options(Invocation call, Session session) {
    CommandTable command = call.command();
    return command == null ? Map.of() : command.options(session);
  }

  private Stream<String> all(String before, String word) {
    String start = before.substring(0, before.length() - word.length());
    if (start.isBlank() && word.startsWith(":")) return Invocation.names().stream();
    Invocation call = Invocation.of(before);
    ShellCommand own = ShellCommand.find(call.name());
    if (word.startsWith("-") && start.endsWith(" ")) {
      return options(call, session).keySet().stream();
    }
    if (start.endsWith("--format ")) return Arrays.stream(Format.values()).map(Format::toString);
    if (start.endsWith("--engine ")) return Arrays.stream(Engine.values()).map(Engine::toString);
    if (own == ShellCommand.HELP) {
      return Stream.concat(
          new Manual().topics().stream(), Invocation.signatures().map(Signature::shortName));
    }
    if (expectsFile(before, session)) return files(word);
    if (own == ShellCommand.DROP) {
      return Stream.concat(
          session.definitions().statements().stream().map(Statement::name),
          Stream.of("all", "constraints"));
    }
    if (call.operands() == Signature.Operands.SENTENCE) return session.grammar().words().stream();
    Suggestions known =
        call.isAboutGrammar()
            ? new Suggestions(session.grammar())
            : new Suggestions(session.treebank());
    return start.endsWith("\"") ? known.strings(start) : known.names(session.definitions());
  }

  private static Stream<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    try (Stream<Path> entries = Files.list(FileOptions.path(folder.replace("\\ ", " ")))) {
      return entries
          .map(
              entry ->
                  String.valueOf(entry.getFileName()).replace(" ", "\\ ")
                      + (Files.isDirectory(entry) ? "/" : ""))
          .filter(name -> !name.startsWith(".") || word.startsWith(folder + "."))
          .map(name -> folder + name)
          .sorted()
          .toList()
          .stream();
    } catch (IOException | InputException e) {
      return Stream.empty();
    }
  }
}
