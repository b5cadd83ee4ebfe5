package sylva.logic.dialect.tregex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import sylva.logic.dialect.tregex.TregexPattern.All;
import sylva.logic.dialect.tregex.TregexPattern.Any;
import sylva.logic.dialect.tregex.TregexPattern.Description;
import sylva.logic.dialect.tregex.TregexPattern.Maybe;
import sylva.logic.dialect.tregex.TregexPattern.Node;
import sylva.logic.dialect.tregex.TregexPattern.Not;
import sylva.logic.dialect.tregex.TregexPattern.Reference;
import sylva.logic.dialect.tregex.TregexPattern.Related;
import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.text.Text;

/** Parses the structure of a Tregex pattern, and checks how its names are bound. */
public final class TregexParser {
  private static final int MAX_NUMBER = 10_000;

  /** A relation takes several levels of a formula. */
  private static final int MAX_NESTING = Term.MAX_DEPTH / 4;

  private final TregexScanner in;
  private final Supplier<PathFormula> headChild;
  private Set<String> bound = new HashSet<>();
  private int negations;
  private int nesting;

  /** For each name, and each string variable with its {@code %}, the offset of its last use. */
  private final Map<String, Integer> lastUse = new HashMap<>();

  private TregexParser(Text text, int from, int to, Supplier<PathFormula> headChild) {
    this.in = new TregexScanner(text, from, to);
    this.headChild = headChild;
  }

  /** Parses a whole text as a pattern. */
  /** {@code headChild} gives the path to a head, which is loaded only if the pattern needs it. */
  public static Selection query(Text text, Supplier<PathFormula> headChild) {
    return Selection.of(formula(text, 0, text.content().length(), headChild));
  }

  /** Returns the node formula of the pattern between two offsets. */
  public static Formula formula(Text text, int from, int to, Supplier<PathFormula> headChild) {
    TregexParser parser = new TregexParser(text, from, to, headChild);
    List<Node> alternatives = new ArrayList<>();
    do {
      parser.bound = new HashSet<>();
      alternatives.add(parser.withRelations());
    } while (parser.in.accept("|"));
    if (parser.in.peek() >= 0) throw parser.in.expected("a relation, such as < or $+");
    Formula formula =
        new TregexTranslator(text, parser.lastUse)
            .translate("tregex{" + text.content().substring(from, to).strip() + "}", alternatives);
    formula.requireShallow(problem -> text.error(from, "this pattern " + problem));
    return formula;
  }

  private Node withRelations() {
    Node node = node();
    if (!startsRelation()) return node;
    TregexPattern more = disjunction(node.description());
    return new Node(node.description(), new All(List.of(node.relations(), more)), node.offset());
  }

  /** Parentheses right after a relation add no level, since the relation has counted one. */
  private Node relatedNode() {
    if (!in.accept("(")) return node();
    Node inner = withRelations();
    in.expect(")");
    return inner;
  }

  private Node node() {
    if (in.accept("(")) {
      enter();
      Node inner = withRelations();
      in.expect(")");
      nesting--;
      return inner;
    }
    in.peek();
    int offset = in.at;
    Description description = in.description();
    if (description.reference() != Reference.NONE) {
      if (!bound.contains(description.target())) {
        throw in.error(
            offset,
            "the name "
                + description.target()
                + " is not bound here; bind it earlier, as in NP="
                + description.target());
      }
      lastUse.put(description.target(), offset);
    }
    for (TregexPattern.Group group : description.groups()) {
      lastUse.put("%" + group.variable(), offset);
    }
    String name = description.name();
    if (name != null && negations > 0) {
      throw in.error(offset, "a node under a negated relation cannot have a name");
    }
    if (name != null && !bound.add(name)) {
      throw in.error(
          offset,
          "the name " + name + " is bound twice; to mean the same node, write just =" + name);
    }
    return new Node(description, new All(List.of()), offset);
  }

  /** Looks past any signs and brackets, since a description can start with those too. */
  private boolean startsRelation() {
    int start = in.at;
    boolean any;
    do {
      any = in.accept("!") || in.accept("?") || in.accept("[") || in.accept("(");
    } while (any);
    boolean found = in.relation() != null;
    in.at = start;
    return found;
  }

  private TregexPattern disjunction(Description owner) {
    Set<String> before = Set.copyOf(bound);
    Set<String> after = new HashSet<>();
    List<TregexPattern> arms = new ArrayList<>();
    int bar;
    do {
      bound = new HashSet<>(before);
      List<TregexPattern> parts = new ArrayList<>();
      do {
        parts.add(modified(owner));
      } while (in.accept("&") || startsRelation());
      arms.add(parts.size() == 1 ? parts.get(0) : new All(parts));
      after.addAll(bound);
      bar = in.at;
    } while (in.accept("|") && startsRelation());
    in.at = bar;
    bound = after;
    return arms.size() == 1 ? arms.get(0) : new Any(arms, in.at);
  }

  private TregexPattern modified(Description owner) {
    enter();
    TregexPattern result;
    if (in.accept("!")) {
      if (in.peek() == '?') throw in.error(in.at, "a relation cannot be both negated and optional");
      negations++;
      result = new Not(modified(owner));
      negations--;
    } else if (in.accept("?")) {
      if (in.peek() == '!' || in.peek() == '?') {
        throw in.error(in.at, "an optional relation cannot be negated, or optional twice");
      }
      result = new Maybe(modified(owner), in.at);
    } else if (in.peek() == '[' || in.peek() == '(') {
      String close = in.accept("[") ? "]" : in.accept("(") ? ")" : "";
      result = disjunction(owner);
      in.expect(close);
    } else {
      result = related(owner);
    }
    nesting--;
    return result;
  }

  private TregexPattern related(Description owner) {
    in.peek();
    int offset = in.at;
    String symbol = in.relation();
    if (symbol == null) throw in.expected("a relation, such as < or $+");
    if (symbol.equals("<...")) return children(offset);
    int number = TregexRelation.takesNumber(symbol) ? in.number() : -1;
    if (number == 0 || number > MAX_NUMBER || (number < 0 && symbol.equals("<<<-"))) {
      throw in.error(offset, "after " + symbol + ", count from 1 to " + MAX_NUMBER);
    }
    Formula through = symbol.matches("[<>.,]\\+") ? in.chain() : Formula.TRUE;
    Node node = relatedNode();
    Description parent =
        symbol.equals("<#") ? owner : symbol.equals(">#") ? node.description() : null;
    TregexRelation relation =
        TregexRelation.of(
            symbol,
            Math.max(0, number),
            through,
            () ->
                TregexRelation.narrowed(
                    headChild.get(),
                    parent == null || parent.negated() ? null : parent.categories()));
    return new Related(relation, node, offset, in.at);
  }

  /** {@code <... { A ; B }} is a first child A, whose next sibling is a last child B. */
  private TregexPattern children(int offset) {
    in.expect("{");
    List<Node> nodes = new ArrayList<>();

    do {
      if (nodes.size() == MAX_NESTING) {
        throw in.error(offset, "more than " + MAX_NESTING + " children, which is the limit");
      }
      nodes.add(withRelations());
    } while (in.accept(";"));
    in.expect("}");
    TregexPattern rest = new All(List.of());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      PathFormula path =
          i == 0
              ? PathFormula.sequence(PathFormula.DOWN, PathFormula.test(Formula.FIRST))
              : PathFormula.RIGHT;
      if (i == nodes.size() - 1) path = PathFormula.sequence(path, PathFormula.test(Formula.LAST));
      rest =
          new Related(
              new TregexRelation("<...", List.of(path), PathFormula.UP),
              new Node(node.description(), new All(List.of(node.relations(), rest)), node.offset()),
              offset,
              in.at);
    }
    return rest;
  }

  private void enter() {
    if (++nesting > MAX_NESTING) {
      throw in.error(in.at, "nested more than " + MAX_NESTING + " levels deep, which is the limit");
    }
  }
}
