package sylva.repl.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Lines;
import sylva.logic.text.Numbers;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;
import sylva.repl.command.Action;
import sylva.repl.command.Commands;
import sylva.repl.command.Listing;
import sylva.repl.command.Session;
import sylva.repl.render.Console;
import sylva.repl.render.Line;
import sylva.repl.render.Style;

/**
 * Runs the REPL's entries, from a terminal or from a script. Only {@link #cancel} is thread-safe.
 */
public final class Shell {
  /** The commands that only the REPL has. */
  static final List<String> OWN =
      List.of(
          "load",
          "grammar",
          "count",
          "more",
          "show",
          "export",
          "some",
          "none",
          "every",
          "constraints",
          "defs",
          "drop",
          "save",
          "source",
          "help",
          "tutorial",
          "history",
          "quit");

  private final Session session;
  private final Console console;
  private final Notebook notebook;
  private final List<String> history = new ArrayList<>();
  private String listing = "";
  private List<String> listingArguments = List.of();

  private Definitions listingDefinitions = Definitions.standard();
  private int listingLoads;
  private int tutorialStep;
  private boolean ended;

  public Shell(Session session) {
    this.session = session;
    this.console = session.console();
    this.notebook = new Notebook(session);
  }

  Session session() {
    return session;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Stops the running entry. */
  void cancel() {
    session.cancel();
  }

  /** Runs each entry of a script, and returns 2 if any had an error. */
  public int script(Source source) {
    boolean failed = false;
    try (Lines lines = Lines.of(source)) {
      Entries entries = new Entries(Lazy.map(lines, Text::content));
      while (!ended && entries.hasNext()) failed |= !enter(entries.next());
    }
    return failed ? Commands.FAILED : 0;
  }

  /** Runs what was typed or pasted, which may be several entries. Ctrl-C stops them all. */
  void enterAll(String text) {
    for (String entry : Entries.ofPasted(text)) {
      enter(entry);
      if (ended || session.wasCancelled()) return;
    }
  }

  /** Runs one entry, and returns false if it had an error. */
  private boolean enter(String entry) {
    session.begin();
    if (!entry.isBlank()) history.add(entry);
    int status = Commands.guarded(console, () -> execute(entry.replace("\\\n", "\n").strip()));
    console.flush();
    return status < Commands.FAILED;
  }

  private int execute(String entry) {
    if (entry.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) return 0;
    if (Entries.isStatement(entry)) {
      session.define(Source.of("input", entry));
      return 0;
    }
    if (Set.of("help", "?", "quit", "exit").contains(entry)) {
      return command(entry.equals("?") ? "help" : entry, "");
    }
    if (!entry.startsWith(":")) return shared("search", Syntax.withoutComments(entry));
    // In a sentence, # is a word.
    String command =
        entry.matches("(?s):(parse|prefix|grammar prefix)\\s.*")
            ? entry
            : Syntax.withoutComments(entry);
    String[] parts = command.substring(1).split("\\s+", 2);
    return command(parts[0], parts.length > 1 ? parts[1] : "");
  }

  private int command(String name, String rest) {
    switch (name) {
      case "quit", "q", "exit" -> ended = true;
      case "some", "none", "every" -> notebook.constrain(name, rest);
      case "defs", "constraints" -> notebook.list(name.equals("constraints"));
      case "drop" -> notebook.drop(rest);
      case "save" -> notebook.save(Action.path(file(rest)));
      case "source" -> session.define(Source.of(Action.path(file(rest))));
      case "history" -> history.forEach(console::print);
      default -> {
        return withStatus(name, rest);
      }
    }
    return 0;
  }

  private int withStatus(String name, String rest) {
    String[] sub = rest.split("\\s+", 2);
    return switch (name) {
      case "count" -> shared("search", "--count " + rest);
      case "more" ->
          again(
              "--skip",
              String.valueOf(
                  session
                      .nextPage()
                      .orElseThrow(() -> new InputException("there are no more results"))));
      case "show" -> show(rest.isEmpty() ? 1 : Numbers.parseNatural(rest));
      case "export" -> aside("--output", file(rest));
      case "help" -> help(rest.replaceFirst("^:", ""));
      case "tutorial" -> tutorial(rest.isEmpty() ? tutorialStep + 1 : Numbers.parseNatural(rest));
      case "grammar" ->
          Commands.NAMES.contains("grammar " + sub[0])
              ? shared("grammar " + sub[0], sub.length > 1 ? sub[1] : "")
              : shared(name, rest);
      default ->
          shared(Commands.NAMES.contains("grammar " + name) ? "grammar " + name : name, rest);
    };
  }

  /** Runs a command that the command line has too. */
  private int shared(String name, String rest) {
    Action action = Commands.create(name, session);
    if (action == null) {
      throw new InputException(
          "there is no command :"
              + name
              + Spelling.suggestion(":" + name, commandNames())
              + "\n:help lists the commands.");
    }
    List<String> arguments = CommandText.arguments(rest, action, session.definitions());
    int status = Commands.run(action, arguments);
    if (action instanceof Listing && status < Commands.FAILED && !arguments.contains("--help")) {
      listing = name;
      listingArguments = arguments;
      listingDefinitions = session.definitions();
      listingLoads = session.loads();
    }
    return status;
  }

  static List<String> commandNames() {
    return Stream.concat(
            OWN.stream(),
            Commands.NAMES.stream().map(name -> name.substring(name.indexOf(' ') + 1)))
        .map(name -> ":" + name)
        .toList();
  }

  /**
   * Results are never kept: the last listing runs again with more options, which is quick in
   * memory.
   */
  private int again(String... options) {
    Action action = Commands.create(listing, session);
    if (action == null) throw new InputException("there are no results yet; search or parse first");
    if (listingLoads != session.loads()) {
      throw new InputException(
          "the last results are of data that is no longer loaded; search or parse again");
    }
    List<String> arguments = new ArrayList<>(listingArguments);
    arguments.addAll(
        arguments.contains("--") ? arguments.indexOf("--") : arguments.size(), List.of(options));
    Definitions present = session.definitions();
    session.setDefinitions(listingDefinitions);
    try {
      return Commands.run(action, arguments);
    } finally {
      session.setDefinitions(present);
    }
  }

  /** Runs the last listing again without losing the place of {@code :more}. */
  private int aside(String... options) {
    OptionalLong page = session.nextPage();
    int status = again(options);
    session.listed(page.orElse(0), page.isPresent());
    return status;
  }

  private int show(int number) {
    if (number < 1) throw new InputException("give :show the number of a result, from 1");
    // A count or a table has no trees, but the same search has.
    if (listing.equals("search") || listing.equals("lint")) {
      listingArguments =
          listingArguments.stream().filter(argument -> !argument.equals("--count")).toList();
    }
    return aside("--skip", String.valueOf(number - 1), "--limit", "1", "--format", "pictures");
  }

  private static String file(String text) {
    List<String> words = CommandText.words(text);
    if (words.size() != 1) throw new InputException("name one file, in quotes if it has spaces");
    return words.get(0);
  }

  private int help(String topic) {
    Manual manual = new Manual();
    String name =
        Commands.NAMES.contains("grammar " + topic)
            ? "grammar " + topic
            : topic.equals("count") ? "search" : topic;
    List<String> page = manual.page(topic.isEmpty() ? "start" : topic);
    Action action = Commands.create(name, session);
    if (page == null && action != null) return Commands.run(action, List.of("--help"));
    if (page == null && OWN.contains(topic)) page = manual.page("commands");
    if (page == null) {
      throw new InputException(
          "there is no help on "
              + topic
              + "; the topics are "
              + String.join(", ", manual.topics())
              + ", and each command");
    }
    for (String line : page) {
      console.print(
          line.startsWith(Manual.EXAMPLE)
              ? Line.of(Style.LABEL, "  " + line.substring(Manual.EXAMPLE.length()))
              : new Line().add(line));
    }
    return 0;
  }

  /** Shows one step, and runs its examples on the bundled data, apart from the user's own. */
  private int tutorial(int number) {
    Manual manual = new Manual();
    List<String> step = manual.step(number);
    if (step == null) {
      throw new InputException(
          "the tutorial has steps 1 to " + manual.steps() + "; :tutorial 1 starts it again");
    }
    tutorialStep = number;
    Shell own = new Shell(session.sandbox());
    console.print(Line.of(Style.STRONG, "Step " + number + " of " + manual.steps()));
    int status = 0;
    for (String line : step) {
      if (!line.startsWith(Manual.EXAMPLE)) {
        console.print(line);
      } else {
        console.print(
            Line.of(Style.FAINT, Editor.PROMPT)
                .add(Style.LABEL, line.substring(Manual.EXAMPLE.length())));
        status = Math.max(status, own.execute(line.substring(Manual.EXAMPLE.length())));
      }
    }
    if (number < manual.steps()) {
      console.print(Line.of(Style.FAINT, "Try a variation, or type :tutorial for the next step."));
    }
    return status;
  }
}
