package sylva.repl.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import sylva.logic.core.InputException;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Labels;
import sylva.logic.formula.Names;
import sylva.logic.support.Handles;
import sylva.logic.syntax.Scope;
import sylva.repl.command.Action;
import sylva.repl.command.Commands;
import sylva.repl.command.Session;
import sylva.repl.render.Format;
import sylva.repl.render.Line;
import sylva.treebanks.Treebank;

/**
 * Completes commands, options, paths, keywords, definitions, and the loaded data's own labels and
 * words.
 */
final class Completion implements Completer {
  private static final int MOST = 500;
  private static final Pattern FILE_EXPECTED =
      Pattern.compile(
          "(?s)\\s*:(load|grammar|save|source|export|lint|index|train|eval|stats|yield)\\s.*|.*\\s(-[fgio]|--(rules|queries|lattice|symbols|forest|lexicon|output))\\s+(\\\\ |\\S)*|\\s*include\\s+\"[^\"]*");
  private static final Pattern FILE_WORD = Pattern.compile("(\\\\ |[^\\s\"])*$");
  private static final Pattern FORMULA_WORD =
      Pattern.compile("(^\\s*:[\\w-]*|(?<=\\s)--?[a-z-]*|[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$-]*|)$");

  /** A line, with the word that ends at its cursor. */
  record Typed(String line, int cursor, String word) implements CompletingParsedLine {
    static Typed of(String line, int cursor) {
      String before = line.substring(0, cursor);
      Matcher word =
          (FILE_EXPECTED.matcher(before).matches() ? FILE_WORD : FORMULA_WORD).matcher(before);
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
        .filter(each -> each.startsWith(word) && Line.safe(each).equals(each))
        .distinct()
        .limit(MOST)
        .toList();
  }

  private Stream<String> all(String before, String word) {
    String start = before.substring(0, before.length() - word.length());
    String command = before.strip().split("\\s+", 2)[0];
    if (start.isBlank() && word.startsWith(":")) return Shell.commandNames().stream();
    if (word.startsWith("-") && start.endsWith(" ")) {
      String name =
          command.startsWith(":") && !command.equals(":count") ? command.substring(1) : "search";
      Action action =
          Commands.create(
              Commands.NAMES.contains("grammar " + name) ? "grammar " + name : name, session);
      return action == null ? Stream.empty() : Commands.options(action).keySet().stream();
    }
    if (start.endsWith("--format ")) return Arrays.stream(Format.values()).map(Format::toString);
    if (command.equals(":help")) {
      return Stream.concat(
          new Manual().topics().stream(),
          Shell.commandNames().stream().map(name -> name.substring(1)));
    }
    if (FILE_EXPECTED.matcher(before).matches()) return files(word);
    Scope scope = Handles.open(session.definitions());
    if (command.equals(":drop")) {
      return Stream.concat(
          scope.statements().stream().map(Scope.Statement::name), Stream.of("all", "constraints"));
    }
    if (command.equals(":parse") || command.equals(":prefix")) {
      return session.grammar().words().stream();
    }
    return start.endsWith("\"") ? strings(start) : names(command, scope);
  }

  private Stream<String> strings(String start) {
    Matcher attribute = Pattern.compile("([\\w-]+)\\s*=\\s*\"$").matcher(start);
    Treebank treebank = session.treebank();
    Stream<String> values =
        attribute.find()
            ? treebank.attributes().getOrDefault(attribute.group(1), new TreeSet<>()).stream()
            : Stream.concat(treebank.labels(false).stream(), treebank.labels(true).stream());
    return values.map(value -> Names.quoted(value).substring(1));
  }

  private Stream<String> names(String command, Scope scope) {
    boolean onGrammar = Set.of(":check", ":some", ":none", ":every").contains(command);
    Set<String> labels = onGrammar ? session.grammar().labels() : session.treebank().labels(false);
    Stream<String> attributes =
        onGrammar
            ? Stream.empty()
            : session.treebank().attributes().keySet().stream().map(name -> name + "=");
    return Stream.of(
            labels.stream()
                .flatMap(
                    label ->
                        Stream.of(Labels.category(label), label.replaceAll("([-=]\\d+)+$", "")))
                .filter(Names::isPlain),
            attributes,
            Names.RESERVED.stream(),
            scope.formulas().keySet().stream(),
            scope.paths().keySet().stream(),
            Comparison.NAMED.keySet().stream())
        .flatMap(names -> names)
        .sorted();
  }

  private static Stream<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    try (Stream<Path> entries = Files.list(Action.path(folder.replace("\\ ", " ")))) {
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
