package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sylva.automata.Explanation;
import sylva.automata.Prover;
import sylva.automata.Witness;
import sylva.logic.CorpusSearch;
import sylva.logic.Fragment;
import sylva.logic.Query;
import sylva.logic.core.SylvaException;
import sylva.logic.core.Tree;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Console;
import sylva.repl.render.Format;
import sylva.treebanks.Engine;
import sylva.treebanks.Plan;

/** The commands that ask about queries themselves. */
final class LogicCommands {
  private LogicCommands() {}

  /** Prints a tree that shows something, for people. */
  static void print(Console console, Witness witness) {
    List<Tree> all = witness.tree().nodes();
    console.print(witness.tree().toBrackets());
    if (console.isTerminal()) {
      console.print(witness.toFigure());
    } else {
      witness
          .nodes()
          .forEach(
              (name, number) ->
                  console.print(
                      "  "
                          + name
                          + ": "
                          + all.get(number - 1).label()
                          + ", number "
                          + number
                          + " in pre-order"));
    }
    witness.details().forEach(detail -> console.print("  " + detail));
  }

  /** A question whose one answer comes with a tree. */
  abstract static class Decision extends Listing {
    Decision(Session session) {
      super(session);
    }

    abstract Optional<Witness> decide(Prover prover);

    /** Tells whether a tree means yes. */
    boolean seeks() {
      return false;
    }

    @Override
    final boolean proves() {
      return true;
    }

    @Override
    final int list() {
      Optional<Witness> tree = decide(Prover.within(budget()));
      String result =
          seeks()
              ? (tree.isPresent() ? "satisfiable" : "unsatisfiable")
              : (tree.isPresent() ? "invalid" : "valid");
      if (format() == Format.JSON) {
        console.json(Json.of("result", result).with(tree.map(Witness::toJson).orElse(Json.of())));
      } else {
        if (format() == Format.TEXT || format() == Format.PICTURES) {
          console.print(Line.of(Style.STRONG, result));
        }
        if (format().draws()) {
          draw(result, tree.stream().map(Witness::toFigure), List.of());
        } else {
          tree.ifPresent(witness -> print(console, witness));
        }
      }
      return Status.of(tree.isPresent() == seeks());
    }
  }

  /** A question about one query. */
  abstract static class OfOne extends Decision {
    @Operand("QUERY")
    String text = "";

    OfOne(Session session) {
      super(session);
    }
  }

  /** A question about two queries. */
  abstract static class OfTwo extends Decision {
    @Operand("Q")
    String first = "";

    @Operand(value = "R", order = 1)
    String second = "";

    OfTwo(Session session) {
      super(session);
    }
  }

  @Command(
      summary = "Ask whether some tree has a match, and show a smallest one.",
      examples = "sylva sat 'NP & <down>(DT & <right>NN)'")
  static final class Sat extends OfOne {
    Sat(Session session) {
      super(session);
    }

    @Override
    boolean seeks() {
      return true;
    }

    @Override
    Optional<Witness> decide(Prover prover) {
      return prover.witness(query(text));
    }
  }

  @Command(
      summary = "Ask whether everything in every tree matches.",
      examples = "sylva valid '<up*>root'")
  static final class Valid extends OfOne {
    Valid(Session session) {
      super(session);
    }

    @Override
    Optional<Witness> decide(Prover prover) {
      return prover.counterexample(query(text));
    }
  }

  @Command(
      summary = "Ask whether every match of Q is a match of R.",
      examples = "sylva implies '<down;right>NP' '<down>NP'")
  static final class Implies extends OfTwo {
    Implies(Session session) {
      super(session);
    }

    @Override
    Optional<Witness> decide(Prover prover) {
      return prover.counterexampleToImplication(query(first), query(second));
    }
  }

  @Command(
      summary = "Ask whether Q and R have the same matches.",
      examples = "sylva equiv '<next+>NP' '<later>NP'")
  static final class Equiv extends OfTwo {
    Equiv(Session session) {
      super(session);
    }

    @Override
    Optional<Witness> decide(Prover prover) {
      return prover.counterexampleToEquivalence(query(first), query(second));
    }
  }

  @Command(
      summary = "Show how a query becomes an automaton, and how it is searched.",
      examples = {
        "sylva explain 'PP & <up+>PP'",
        "sylva explain --dot 'PP & <up+>PP' | dot -Tsvg > automaton.svg"
      })
  static final class Explain extends Action {
    @Operand("[QUERY]")
    private @Nullable String text;

    private final DialectOptions dialect = new DialectOptions();

    @Option(
        names = "--dot",
        order = 1,
        help = "Draw the minimal deterministic automaton, for Graphviz.")
    private boolean dot;

    @Option(
        names = "--dot-2ata",
        order = 2,
        help = "Draw the two-way alternating automaton, for Graphviz.")
    private boolean twoWay;

    Explain(Session session) {
      super(session);
    }

    @Override
    boolean proves() {
      return true;
    }

    @Override
    int run() {
      require((text == null) == dialect.hasCommandFile(), "give QUERY, or --corpussearch FILE");
      CorpusSearch file = text == null ? dialect.commandFile(files, List.of()) : null;
      Query query =
          file != null
              ? file.query()
              : dialect.query(definitions.all(), files, requireNonNull(text));
      Plan plan = Engine.FASTEST.plan(query, budget());
      Json facts = Json.of("plan", plan, "logic", Fragment.of(query));
      String searched =
          "logic: "
              + Fragment.of(query)
              + "\nsearch plan: "
              + plan
              + " ("
              + plan.description()
              + ")";
      if (file != null && !dot && !twoWay) {
        // All that is no statement is a comment, so that the text is a study.
        if (json) {
          console.json(Json.of("study", file.toText()).with(facts));
        } else {
          console.data(file.toText() + "# " + searched.replace("\n", "\n# "));
        }
        return Status.YES;
      }
      Explanation stages;
      try {
        stages = Prover.within(budget()).explain(query);
      } catch (SylvaException e) {
        // A query whose automaton is too large can often still be searched.
        console.note(searched);
        throw e;
      }
      if (dot || twoWay) {
        console.data((twoWay ? stages.twoWayDot() : stages.dot()).stripTrailing());
      } else if (json) {
        console.json(stages.toJson().with(facts));
      } else {
        console.print(stages.toString().stripTrailing() + "\n" + searched);
      }
      return Status.YES;
    }
  }
}
