package sylva.logic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Names;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.PathFormula.PathOp;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Spelling;

/** Parses paths, on behalf of a {@link FormulaParser}. */
final class PathParser {
  private static final Map<String, PathFormula> MOVES =
      Map.of(
          "down",
          PathFormula.DOWN,
          "up",
          PathFormula.UP,
          "right",
          PathFormula.RIGHT,
          "→",
          PathFormula.RIGHT,
          "left",
          PathFormula.LEFT,
          "←",
          PathFormula.LEFT,
          "self",
          PathFormula.SELF);

  private final Tokens tokens;
  private final Scope scope;
  private final FormulaParser formulas;

  PathParser(Tokens tokens, Scope scope, FormulaParser formulas) {
    this.tokens = tokens;
    this.scope = scope;
    this.formulas = formulas;
  }

  PathFormula path() {
    List<PathFormula> choices = new ArrayList<>();
    do {
      List<PathFormula> steps = new ArrayList<>();
      do {
        steps.add(repeated(step()));
      } while (tokens.accept(";"));
      choices.add(PathFormula.junction(PathOp.SEQUENCE, steps));
    } while (tokens.accept("|"));
    return tokens.shallow(PathFormula.junction(PathOp.UNION, choices));
  }

  private PathFormula repeated(PathFormula step) {
    PathFormula path = step;
    while (true) {
      if (tokens.accept("*")) {
        path = path.star();
      } else if (tokens.accept("+")) {
        path = path.plus();
      } else if (tokens.accept("^-1")) {
        path = path.converse();
      } else {
        return path;
      }
      tokens.shallow(path);
    }
  }

  private PathFormula step() {
    Token token = tokens.peek();
    PathFormula move = MOVES.get(token.value());
    if (move != null && token.is(token.value())) {
      tokens.next();
      return move;
    }
    if (token.is("tc")) return closure();
    if (token.is("(") && !tokens.afterGroup().is("?")) {
      tokens.enter();
      tokens.next();
      PathFormula inner = path();
      tokens.expect(")", "or ; or | in this path");
      return tokens.leave(inner);
    }
    Token after = tokens.peek(1);
    if (token.kind() == Kind.NAME
        && !after.is("?")
        && !after.is("=")
        && !after.is(":")
        && !after.is(".")
        && !after.is("(")) {
      return named();
    }
    if (tokens.atEnd() || token.is(">") || token.is("]") || token.is(")")) {
      throw tokens.expected("a path, such as down, up, left or right");
    }
    Formula condition = formulas.nodeFormula("in a test");
    tokens.expect("?", "after a test in a path");
    return PathFormula.test(condition);
  }

  private PathFormula named() {
    Token name = tokens.next();
    Scope.Definition definition = scope.paths().get(name.value());
    if (definition != null) return (PathFormula) definition.body();
    List<String> known = new ArrayList<>(List.of("down", "up", "left", "right", "self"));
    known.addAll(scope.paths().keySet());
    String near =
        Character.isLowerCase(name.value().codePointAt(0))
            ? Spelling.suggestion(name.value(), known)
            : "";
    throw tokens.error(
        name,
        name.value()
            + " is not a path"
            + (near.isEmpty()
                ? "; the paths are "
                    + String.join(", ", known)
                    + ", and a test is written "
                    + name.value()
                    + "?"
                : near));
  }

  private PathFormula closure() {
    Token start = tokens.next();
    tokens.enter();
    tokens.expect("(", "as in tc(u, v. u <down> v)");
    List<String> ends = formulas.variables().bind();
    if (ends.size() != 2 || ends.stream().anyMatch(Names::isSet)) {
      throw tokens.error(start, "tc takes two node variables, as in tc(u, v. u <down> v)");
    }
    tokens.expect(".", "after the variables");
    Formula step = formulas.msoFormula(ends.get(0));
    formulas.variables().unbind(ends);
    tokens.expect(")", "to end tc");
    PathFormula closure = PathFormula.tc(ends.get(0), ends.get(1), step);
    if (!closure.free().isEmpty()) {
      throw tokens.error(
          start,
          "the step of tc may have no free variable but "
              + String.join(" and ", ends)
              + ", and has "
              + String.join(", ", closure.free()));
    }
    return tokens.leave(closure);
  }
}
