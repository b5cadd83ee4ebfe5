package sylva.repl.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.automata.Explanation;
import sylva.automata.Prover;
import sylva.automata.Witness;
import sylva.logic.core.Tree;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Names;
import sylva.logic.unicode.Unicode;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Console;
import sylva.repl.render.Drawing;
import sylva.repl.render.Figure;
import sylva.repl.render.Format;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;

/** The commands that ask about queries themselves. */
final class LogicCommands {
  private LogicCommands() {}

  /** Returns the JSON fields of a tree that shows something. */
  static Map<String, Object> fields(Witness witness) {
    List<Tree> all = witness.tree().nodes();
    Map<String, Object> nodes = Json.object();
    witness
        .nodes()
        .forEach(
            (name, number) ->
                nodes.put(
                    name, Json.object("number", number, "label", all.get(number - 1).label())));
    Map<String, Object> fields = Json.object("tree", witness.tree().toString(), "nodes", nodes);
    List<Map<String, Object>> exact =
        IntStream.range(0, all.size())
            .filter(i -> !isPlain(all.get(i)))
            .mapToObj(
                i ->
                    Json.object(
                        "number",
                        i + 1,
                        "label",
                        all.get(i).label(),
                        "attributes",
                        all.get(i).attributes()))
            .toList();
    if (!exact.isEmpty()) fields.put("exact", exact);
    return fields;
  }

  /** Tells whether brackets show all there is to a node. */
  private static boolean isPlain(Tree node) {
    return node.attributes().isEmpty()
        && Tree.of(node.label()).toString().equals("(" + Unicode.strip(node.label()) + ")");
  }

  /** Prints a tree that shows something, for people. */
  static void print(Console console, Witness witness) {
    List<Tree> all = witness.tree().nodes();
    console.print(witness.tree().toString());
    if (console.isTerminal()) {
      Drawing.print(console, new Figure("", witness.tree(), witness.nodes()));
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
    for (int i = 0; i < all.size(); i++) {
      if (!isPlain(all.get(i))) {
        console.print(
            "  number "
                + (i + 1)
                + " is "
                + Names.quoted(all.get(i).label())
                + all.get(i).attributes().entrySet().stream()
                    .map(entry -> " & " + LabelTest.exact(entry.getKey(), entry.getValue()))
                    .collect(Collectors.joining()));
      }
    }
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
        Map<String, Object> object = Json.object("result", result);
        tree.ifPresent(witness -> object.putAll(fields(witness)));
        console.json(object);
      } else {
        if (format() == Format.TEXT || format() == Format.PICTURES) {
          console.print(Line.of(Style.STRONG, result));
        }
        if (format().draws()) {
          draw(
              result,
              tree.stream().map(witness -> new Figure("", witness.tree(), witness.nodes())),
              List.of());
        } else {
          tree.ifPresent(witness -> print(console, witness));
        }
      }
      return tree.isPresent() == seeks() ? YES : NO;
    }
  }

  /** A question about one query. */
  abstract static class OfOne extends Decision {
    @Operand("QUERY")
    String text = "";

    OfOne(Session session) {
      super(session);
    }

    @Override
    public Operands operands() {
      return Operands.FORMULA;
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

    @Override
    public Operands operands() {
      return Operands.TWO_FORMULAS;
    }
  }

  @Command(
      name = "sat",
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
      name = "valid",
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
      name = "implies",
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
      name = "equiv",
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
      name = "explain",
      summary = "Show how a query becomes an automaton.",
      examples = {
        "sylva explain 'PP & <up+>PP'",
        "sylva explain --dot 'PP & <up+>PP' | dot -Tsvg > automaton.svg"
      })
  static final class Explain extends Action {
    @Operand("QUERY")
    private String text = "";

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
    public Operands operands() {
      return Operands.FORMULA;
    }

    @Override
    boolean proves() {
      return true;
    }

    @Override
    int run() {
      Explanation stages = Prover.within(budget()).explain(query(text));
      if (dot || twoWay) {
        console.data((twoWay ? stages.twoWayDot() : stages.dot()).stripTrailing());
      } else if (json) {
        console.json(
            Json.object(
                "normalForm",
                stages.normalForm(),
                "closure",
                stages.closure(),
                "transitions",
                stages.transitions(),
                "states",
                stages.states().isPresent() ? stages.states().getAsInt() : Json.NULL));
      } else {
        console.print(stages.toString().stripTrailing());
      }
      return YES;
    }
  }
}
