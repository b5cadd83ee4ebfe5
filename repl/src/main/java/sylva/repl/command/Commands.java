package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import sylva.logic.core.BudgetException;
import sylva.logic.core.InputException;
import sylva.logic.core.SylvaException;
import sylva.logic.support.Limits;
import sylva.logic.support.Spelling;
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
    return requireNonNull(
            requireNonNull(create(name, session)).getClass().getAnnotation(Command.class))
        .header()[0];
  }

  /** Returns a command's options, each with whether it takes a value. */
  public static Map<String, Boolean> options(Action action) {
    Map<String, Boolean> options = new TreeMap<>();
    parser(action)
        .getCommandSpec()
        .optionsMap()
        .forEach((name, option) -> options.put(name, option.arity().max() > 0));
    return options;
  }

  private static CommandLine parser(Action action) {
    // Queries and sentences may start with @ or a hyphen.
    return new CommandLine(action)
        .setExpandAtFiles(false)
        .setUnmatchedOptionsArePositionalParams(true)
        .setUnmatchedOptionsAllowedAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setInterpolateVariables(false);
  }

  /** Runs a command, and returns its exit status. */
  public static int run(Action action, List<String> arguments) {
    return guarded(
        action.console,
        () -> {
          CommandLine parser = parser(action);
          CommandSpec spec = parser.getCommandSpec();
          String call = (action.session.inRepl() ? ":" : "sylva ") + spec.name();
          try {
            rejectUnknownOptions(spec, arguments);
            parser.parseArgs(arguments.toArray(String[]::new));
          } catch (ParameterException e) {
            String quotes =
                e instanceof CommandLine.UnmatchedArgumentException
                    ? "; a query or sentence is one argument, in quotes"
                    : "";
            throw new InputException(
                e.getMessage() + quotes + "\n" + call + " --help explains the options.");
          }
          if (!action.help) return action.run();
          spec.name(call);
          String formats = action instanceof Listing listing ? listing.formatNames() : "";
          if (spec.findOption("--format") != null) {
            CommandLine.Model.OptionSpec option = spec.findOption("--format");
            spec.remove(option)
                .addOption(
                    option.toBuilder()
                        .description("Show the results as: " + formats + ".")
                        .build());
          }
          action.console.print(
              parser.getUsageMessage(CommandLine.Help.Ansi.OFF).replace("\r", "").stripTrailing());
          return Action.YES;
        });
  }

  private static void rejectUnknownOptions(CommandSpec spec, List<String> arguments) {
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      String name = arguments.get(i).split("=", 2)[0];
      CommandLine.Model.OptionSpec option = spec.optionsMap().get(name);
      if (option != null && option.arity().max() > 0 && !arguments.get(i).contains("=")) i++;
      if (option == null && name.matches("--[a-z][a-z0-9-]*|-[a-z]")) {
        throw new ParameterException(
            spec.commandLine(),
            "there is no option "
                + name
                + Spelling.suggestion(
                    name,
                    spec.optionsMap().keySet().stream()
                        .filter(known -> known.length() > 2)
                        .toList()));
      }
    }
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
