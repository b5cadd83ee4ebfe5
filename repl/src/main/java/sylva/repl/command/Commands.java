package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.support.Limits;
import sylva.repl.options.Arguments;
import sylva.repl.render.Console;

/** Finds a command by name, reads its arguments, runs it, and turns failures into messages. */
public final class Commands {
  /** The commands of the command line, in the order of the help. */
  public static final List<String> NAMES =
      List.of(
          "search",
          "stats",
          "index",
          "lint",
          "yield",
          "sat",
          "valid",
          "implies",
          "equiv",
          "explain",
          "parse",
          "check",
          "grammar info",
          "grammar normalize",
          "grammar sample",
          "grammar prefix",
          "grammar best-string",
          "train",
          "eval");

  /** The exit status of bad input, and above it that of an unknown answer. */
  public static final int FAILED = Action.BAD_INPUT;

  private Commands() {}

  /** Returns a fresh command, or null. The REPL also has {@code load} and {@code grammar}. */
  public static @Nullable Action create(String name, Session session) {
    return switch (name) {
      case "search" -> new SearchCommand(session);
      case "stats" -> new TreebankCommands.Stats(session);
      case "index" -> new TreebankCommands.Index(session);
      case "lint" -> new LintCommand(session);
      case "yield" -> new TreebankCommands.Yield(session);
      case "load" -> new TreebankCommands.Load(session);
      case "sat" -> new LogicCommands.Sat(session);
      case "valid" -> new LogicCommands.Valid(session);
      case "implies" -> new LogicCommands.Implies(session);
      case "equiv" -> new LogicCommands.Equiv(session);
      case "explain" -> new LogicCommands.Explain(session);
      case "parse" -> new ParseCommand(session);
      case "check" -> new CheckCommand(session);
      case "grammar" -> new GrammarCommands.Load(session);
      case "grammar info" -> new GrammarCommands.Info(session);
      case "grammar normalize" -> new GrammarCommands.Normalize(session);
      case "grammar sample" -> new GrammarCommands.Sample(session);
      case "grammar prefix" -> new GrammarCommands.Prefix(session);
      case "grammar best-string" -> new GrammarCommands.BestString(session);
      case "train" -> new TrainCommand(session);
      case "eval" -> new EvalCommand(session);
      default -> null;
    };
  }

  /** Returns what a command does, in one line. */
  public static String summary(String name, Session session) {
    return new Arguments(requireNonNull(create(name, session))).command().summary();
  }

  /** Returns a command's options, each with whether it takes a value. */
  public static Map<String, Boolean> options(Action action) {
    return new Arguments(action).options();
  }

  /** Runs a command, and returns its exit status. */
  public static int run(Action action, List<String> arguments) {
    return guarded(
        action.console,
        () -> {
          Arguments reader = new Arguments(action);
          String prefix = action.session.inRepl() ? ":" : "sylva ";
          boolean runs;
          try {
            runs = reader.read(arguments);
          } catch (InputException e) {
            throw new InputException(
                e.problem()
                    + "\n"
                    + prefix
                    + reader.command().name()
                    + " --help explains the options.");
          }
          if (runs) return action.execute();
          action.console.print(
              reader.help(prefix, action instanceof Listing listing ? listing.formatNames() : ""));
          return Action.YES;
        });
  }

  /** Runs work, and reports any failure as a message with an exit status. */
  public static int guarded(Console console, IntSupplier work) {
    console.resetProgress();
    try {
      return work.getAsInt();
    } catch (SylvaException e) {
      console.error(Advice.describe(e));
      return e instanceof BudgetException ? Action.UNKNOWN : Action.BAD_INPUT;
    } catch (OutOfMemoryError e) {
      console.error(Advice.describe(Limits.outOfMemory()));
      return Action.UNKNOWN;
    } catch (Console.Closed e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      console.error(
          "a fault in Sylva: "
              + e
              + (e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0])
              + "\nPlease report it with the command that you ran.");
      return Action.BAD_INPUT;
    } finally {
      console.resetProgress();
    }
  }
}
