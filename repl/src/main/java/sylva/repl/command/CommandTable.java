package sylva.repl.command;

import static sylva.repl.command.Signature.Group.GRAMMARS;
import static sylva.repl.command.Signature.Group.LOGIC;
import static sylva.repl.command.Signature.Group.PARSING;
import static sylva.repl.command.Signature.Group.SESSION;
import static sylva.repl.command.Signature.Group.TREEBANKS;
import static sylva.repl.command.Signature.Operands.FILES;
import static sylva.repl.command.Signature.Operands.FORMULA;
import static sylva.repl.command.Signature.Operands.SENTENCE;
import static sylva.repl.command.Signature.Operands.TWO_FORMULAS;
import static sylva.repl.command.Signature.Operands.WORDS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.repl.options.Arguments;
import sylva.repl.options.Command;
import sylva.repl.options.Option;

/**
 * The commands that have options, in the order of the help. A new one needs its class and a
 * constant here; the command line, the REPL, completion, colouring and the help all follow.
 */
public enum CommandTable {
  LOAD(TREEBANKS, "load", "PATH", FILES, TreebankCommands.Load.class),
  SEARCH(TREEBANKS, "search", "Q", FORMULA, SearchCommand.class),
  CODE(TREEBANKS, "code", "Q", FORMULA, CodeCommand.class),
  LINT(TREEBANKS, "lint", "[FILE]", FILES, LintCommand.class),
  STATS(TREEBANKS, "stats", "", FILES, TreebankCommands.Stats.class),
  YIELD(TREEBANKS, "yield", "", FILES, TreebankCommands.Yield.class),
  INDEX(TREEBANKS, "index", "-o FILE", FILES, TreebankCommands.Index.class),
  GRAMMAR(PARSING, "grammar", "FILE", FILES, GrammarCommands.Load.class),
  PARSE(PARSING, "parse", "SENTENCE", SENTENCE, ParseCommand.class),
  TRAIN(PARSING, "train", "", FILES, TrainCommand.class),
  EVAL(PARSING, "eval", "", FILES, EvalCommand.class),
  CHECK(GRAMMARS, "check", "RULE", FORMULA, CheckCommand.class),
  INFO(GRAMMARS, "grammar info", "", WORDS, GrammarCommands.Info.class),
  AMBIGUOUS(GRAMMARS, "grammar ambiguous", "", WORDS, LanguageCommands.Ambiguous.class),
  GENERATE(GRAMMARS, "grammar generate", "", WORDS, LanguageCommands.Generate.class),
  SAMPLE(GRAMMARS, "grammar sample", "", WORDS, GrammarCommands.Sample.class),
  NEXT(GRAMMARS, "grammar next", "PREFIX", SENTENCE, LanguageCommands.Next.class),
  PREFIX(GRAMMARS, "grammar prefix", "SENTENCE", SENTENCE, GrammarCommands.Prefix.class),
  BEST_STRING(GRAMMARS, "grammar best-string", "", WORDS, GrammarCommands.BestString.class),
  NORMALIZE(GRAMMARS, "grammar normalize", "", WORDS, GrammarCommands.Normalize.class),
  SAT(LOGIC, "sat", "Q", FORMULA, LogicCommands.Sat.class),
  VALID(LOGIC, "valid", "Q", FORMULA, LogicCommands.Valid.class),
  IMPLIES(LOGIC, "implies", "Q, R", TWO_FORMULAS, LogicCommands.Implies.class),
  EQUIV(LOGIC, "equiv", "Q, R", TWO_FORMULAS, LogicCommands.Equiv.class),
  EXPLAIN(LOGIC, "explain", "Q", FORMULA, LogicCommands.Explain.class),
  SERVE(SESSION, "serve", "", FILES, ServeCommand.class);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Signature signature;

  private final Class<? extends Action> type;

  CommandTable(
      Signature.Group group,
      String name,
      String usage,
      Signature.Operands operands,
      Class<? extends Action> type) {
    this.signature = new Signature(group, name, usage, operands);
    this.type = type;
  }

  /**
   * Returns the commands of the command line by name. Those that load data are for the REPL alone.
   */
  public static Map<String, CommandTable> ofCommandLine() {
    Map<String, CommandTable> all = new LinkedHashMap<>();
    for (CommandTable command : values()) {
      if (command != LOAD && command != GRAMMAR) all.put(command.signature.name(), command);
    }
    return all;
  }

  /** Returns the command of the REPL that has this name or short name, or null. */
  public static @Nullable CommandTable find(String name) {
    for (CommandTable command : values()) {
      if (command.signature.name().equals(name) || command.signature.shortName().equals(name)) {
        return command;
      }
    }
    return null;
  }

  public Signature signature() {
    return signature;
  }

  /** Returns what the command does, in one line. */
  public String summary() {
    return type.getAnnotation(Command.class).summary();
  }

  /** Tells whether the command's results can be paged, drawn and exported. */
  public boolean lists() {
    return Listing.class.isAssignableFrom(type);
  }

  /** Returns the options by each of their names. */
  public Map<String, Option> options(Session session) {
    return new Arguments(create(session)).options();
  }

  /** Reads the arguments, runs the command, and returns its {@link Status}. */
  public int run(Session session, List<String> arguments) {
    return Failures.guarded(
        session.console(),
        () -> {
          Action action = create(session);
          Arguments reader = new Arguments(action);
          String called = (session.inRepl() ? ":" : "sylva ") + signature.name();
          if (read(reader, arguments, called)) return action.execute();
          session
              .console()
              .print(
                  reader.help(
                      called, action instanceof Listing listing ? listing.formatNames() : ""));
          return Status.YES;
        });
  }

  private static boolean read(Arguments reader, List<String> arguments, String called) {
    try {
      return reader.read(arguments);
    } catch (InputException e) {
      throw new InputException(e.problem() + "\n" + called + " --help explains the options.");
    }
  }

  private Action create(Session session) {
    try {
      return type.getDeclaredConstructor(Session.class).newInstance(session);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
