package sylva.logic.dialect.semgrex;

import static java.util.Objects.requireNonNull;
import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.exists;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sylva.logic.core.InputException;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Substitution;
import sylva.logic.formula.Term;
import sylva.logic.text.Cursor;
import sylva.logic.text.Text;

/**
 * Parses a Semgrex pattern straight into a formula. Each node gets a variable. A name that is used
 * again is one more variable, quantified over the whole pattern, so whichever use comes first binds
 * it. A first pass finds those names.
 */
public final class SemgrexParser {
  private static final String FIRST = "s";
  private static final int MAX_NESTING = Term.MAX_DEPTH / 10;
  private static final int MAX_DISTANCE = 1000;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(?=\\s*(,|>>|<<))");
  private static final Pattern EQUALS = Pattern.compile("=(?!=)");

  private final Cursor in;
  private final Attributes attributes;

  /**
   * By name, where it is first and last used; empty in the first pass. An edge's name starts with =
   * or ~.
   */
  private final Map<String, Uses> known;

  private final Map<String, Uses> found = new LinkedHashMap<>();

  private record Uses(int first, int last) {}

  /** Whether named nodes get the variables that a witness shows. */
  private final boolean showsNames;

  /** The names that are bound here whichever alternatives were taken. */
  private Set<String> certain = new HashSet<>();

  private int negations;
  private int nesting;

  private SemgrexParser(Text text, int from, int to, Map<String, Uses> known, boolean showsNames) {
    this.in = new Cursor(text, from, to, "");
    this.attributes = new Attributes(in);
    this.known = known;
    this.showsNames = showsNames;
  }

  /** Parses a whole text as a pattern. */
  public static Selection query(Text text) {
    return translate(text, 0, text.content().length());
  }

  /** Returns the node formula of the pattern between two offsets. */
  public static Formula formula(Text text, int from, int to) {
    return translate(text, from, to).formula();
  }

  private static Selection translate(Text text, int from, int to) {
    SemgrexParser first = new SemgrexParser(text, from, to, Map.of(), false);
    try {
      first.pattern();
    } catch (InputException e) {
      throw Graphs.explain(e, text, from, to);
    }
    Formula meaning = new SemgrexParser(text, from, to, first.found, false).pattern();
    Formula witness =
        first.found.isEmpty()
            ? null
            : new SemgrexParser(text, from, to, first.found, true).pattern();
    Formula formula =
        Formula.defined(
            new Formula.Definition(
                "semgrex{" + text.content().substring(from, to).strip() + "}", witness),
            FIRST,
            meaning);
    formula.requireShallow(problem -> text.error(from, "this pattern " + problem));
    return new Selection(
        formula,
        List.of(Selection.NODE),
        new Dialect(List.of(), List.copyOf(first.attributes.remarks), first.edges()));
  }

  private Map<String, String> edges() {
    return found.keySet().stream()
        .filter(name -> name.startsWith("=") || name.startsWith("~"))
        .map(name -> name.substring(1))
        .distinct()
        .collect(Collectors.toUnmodifiableMap(name -> name, name -> ""));
  }

  private Formula pattern() {
    List<Formula> parts =
        new ArrayList<>(List.of(at(FIRST, Dependencies.WORD), withRelations(FIRST)));
    while (!in.sees("::") && in.accept(":")) {
      String start = FIRST + in.offset();
      parts.add(exists(List.of(start), and(at(start, Dependencies.WORD), withRelations(start))));
    }
    if (in.accept("::")) {
      in.expect("uniq");
      while (!in.atEnd()) in.expect(Attributes.WORD, "a name");
    }
    if (in.sees("&")) {
      throw in.error(in.offset(), "Semgrex has no &; write the relations one after another");
    }
    if (!in.atEnd()) throw in.expected("a relation, such as > or <nsubj");
    if (found.size() > MAX_NESTING) {
      throw in.error(in.offset(), "more than " + MAX_NESTING + " names, which is the limit");
    }
    return exists(
        known.keySet().stream().filter(this::isUsedAgain).map(this::variableOf).toList(),
        and(parts));
  }

  private Formula withRelations(String variable) {
    Formula node = node(variable);
    return startsRelation() ? and(node, alternatives(() -> relations(variable))) : node;
  }

  private Formula node(String variable) {
    boolean nests = !in.sees("{");
    if (nests) enter();
    Formula result;
    if (in.accept("!")) {
      result = negated(() -> node(variable));
    } else if (in.accept("(")) {
      result = withRelations(variable);
      in.expect(")");
    } else if (in.accept("[")) {
      result = alternatives(() -> node(variable));
      in.expect("]");
    } else {
      if (nests) throw in.expected("a node, such as {} or {cpos:NOUN}");
      result = at(variable, attributes.braces());
      if (in.accept(EQUALS) != null) result = and(result, nodeName(variable));
    }
    if (nests) nesting--;
    return result;
  }

  private Formula nodeName(String variable) {
    String name = use("");
    Formula same =
        isUsedAgain(name)
            ? Formula.reaches(variable, PathFormula.SELF, variableOf(name))
            : Formula.TRUE;
    certain.add(name);
    String shown = Formula.Definition.SHOWN + name;
    return showsNames && negations == 0
        ? and(same, Formula.exists(shown, Formula.reaches(variable, PathFormula.SELF, shown)))
        : same;
  }

  /** Reads a name, and returns it with the prefix of its kind. */
  private String use(String kind) {
    int offset = in.offset();
    String name = kind + in.expect(Attributes.WORD, "a name");
    if (negations > 0 && !certain.contains(name)) {
      throw in.error(
          offset,
          found.containsKey(name)
              ? "a name under ! must be bound before it, and not just in an alternative or an option"
              : "nothing under ! can be given a new name");
    }
    found.merge(name, new Uses(offset, offset), (before, now) -> new Uses(before.first(), offset));
    return name;
  }

  private boolean isUsedAgain(String name) {
    Uses uses = known.get(name);
    return uses != null && uses.first() < uses.last();
  }

  private String variableOf(String name) {
    return "n" + requireNonNull(known.get(name)).first();
  }

  private Formula alternatives(Supplier<Formula> arm) {
    Set<String> before = certain;
    Set<String> inAll = null;
    List<Formula> arms = new ArrayList<>();
    do {
      certain = new HashSet<>(before);
      arms.add(arm.get());
      if (inAll != null) certain.retainAll(inAll);
      inAll = certain;
    } while (in.accept("|"));
    return or(arms);
  }

  private Formula negated(Supplier<Formula> part) {
    if (in.sees("!") || in.sees("?")) throw in.error(in.offset(), "after ! comes neither ! nor ?");
    negations++;
    Formula result = not(part.get());
    negations--;
    return result;
  }

  /** Looks past any signs and brackets, since a node can start with those too. */
  private boolean startsRelation() {
    int start = in.offset();
    boolean any;
    do {
      any = in.acceptAny(List.of("!", "?", "[")) != null;
    } while (any);
    boolean found = in.accept(NUMBER) != null || in.acceptAny(Relation.SYMBOLS) != null;
    in.moveTo(start);
    return found;
  }

  private Formula relations(String variable) {
    List<Formula> parts = new ArrayList<>();
    do {
      parts.add(
          in.accept("!")
              ? negated(() -> group(variable))
              : in.accept("?") ? optional(variable) : group(variable));
    } while (startsRelation());
    return and(parts);
  }

  private Formula group(String variable) {
    if (!in.accept("[")) {
      String target = FIRST + in.offset();
      return exists(List.of(target), related(relation(), variable, target));
    }
    enter();
    Formula result = alternatives(() -> relations(variable));
    in.expect("]");
    nesting--;
    return result;
  }

  /**
   * An option always holds, but it binds its names to its first witness, and that matters if they
   * are used later.
   */
  private Formula optional(String variable) {
    int start = in.offset();
    Set<String> before = new HashSet<>(certain);
    String target = FIRST + start;
    Relation relation = in.sees("[") ? null : relation();
    Formula body = relation == null ? group(variable) : related(relation, variable, target);
    int end = in.offset();
    List<String> bound =
        certain.stream().filter(name -> !before.contains(name) && isUsedAgain(name)).toList();
    List<String> open =
        known.keySet().stream()
            .filter(
                name ->
                    !before.contains(name)
                        && isUsedAgain(name)
                        && body.free().contains(variableOf(name)))
            .toList();
    certain = before;
    Formula some = exists(List.of(target), body);
    if (open.stream().allMatch(name -> requireNonNull(known.get(name)).last() < end)) {
      return showsNames ? Formula.or(some, Formula.TRUE) : Formula.TRUE;
    }
    Formula own =
        open.size() == 1
            ? Formula.reaches(target, PathFormula.SELF, variableOf(open.get(0)))
            : Formula.FALSE;
    if (relation == null
        || bound.size() != 1
        || !body.operandsOf(Formula.Op.AND).contains(own)
        || requireNonNull(known.get(open.get(0))).first() < start
        || !(relation.isFunction()
            || (relation.isOneEdge() && relation.symbol().startsWith(">")))) {
      throw in.error(
          start,
          "an option keeps only its first witness, and here it is not defined which that is; drop the ?, or the later use of its names");
    }
    List<String> names = List.of(variableOf(open.get(0)));
    String rival = target + "r";
    Formula earlier =
        exists(
            List.of(rival),
            and(
                Formula.reaches(target, PathFormula.LEFT.plus(), rival),
                Substitution.rename(exists(names, body), Map.of(target, rival))));
    return or(exists(List.of(target), and(body, not(earlier))), not(exists(names, some)));
  }

  private Relation relation() {
    int offset = in.offset();
    String first = in.accept(NUMBER);
    String second =
        first != null && in.accept(",") ? in.expect(NUMBER, "a number, then >> or <<") : first;
    String symbol = in.acceptAny(Relation.SYMBOLS);
    if (symbol == null) throw in.expected("a relation, such as > or <nsubj");
    if (first == null) return new Relation(symbol, 1, Integer.MAX_VALUE);
    int most = Integer.parseInt(requireNonNull(second));
    int least = Math.max(1, Integer.parseInt(first));
    if (Math.max(least, most) > MAX_DISTANCE) {
      throw in.error(offset, "a distance of more than " + MAX_DISTANCE + ", which is the limit");
    }
    if (!symbol.equals(">>") && !symbol.equals("<<")) {
      throw in.error(offset, "only >> and << take a distance");
    }
    return new Relation(symbol, least, most);
  }

  /** Parses what follows a relation's symbol: a label, the edge's names, and the other node. */
  private Formula related(Relation relation, String from, String to) {
    int offset = in.offset();
    boolean labelled = in.sees("/") || in.accept(Attributes.WORD) != null;
    in.moveTo(offset);
    Attributes.Value value = labelled ? attributes.value() : null;
    if (value != null && in.sees(":")) {
      throw in.error(offset, "a relation with a subtype needs a regex, as in >/nmod:poss/");
    }
    if (relation.symbol().equals("@")) {
      attributes.remarks.add(Graphs.onAlignment(value == null ? "" : value.text()));
    }
    Formula label =
        value == null
            ? Formula.TRUE
            : value.isAny() ? Keys.is(Keys.DEPREL, value.text()) : value.of(Keys.DEPREL);
    List<Function<String, Formula>> demands =
        new ArrayList<>(List.of(dependent -> at(dependent, label)));
    if (in.accept("~")) demands.add(edgeName("~", relation.hasEdges()));
    if (in.accept(EQUALS) != null) demands.add(edgeName("=", relation.isOneEdge()));
    return and(
        relation.between(
            from,
            to,
            dependent -> and(demands.stream().map(demand -> demand.apply(dependent)).toList())),
        node(to));
  }

  /** In a tree an edge is known by its dependent, and a label by any word that has it. */
  private Function<String, Formula> edgeName(String kind, boolean allowed) {
    if (!allowed) {
      throw in.error(
          in.offset(),
          kind.equals("=")
              ? "only a relation of one edge can name it"
              : "only a relation along edges has a label to name");
    }
    String name = use(kind);
    boolean isFirst =
        certain.add(name)
            && requireNonNull(found.get(name)).first() == requireNonNull(found.get(name)).last();
    if (!isUsedAgain(name)) return dependent -> Formula.TRUE;
    Comparison.Datum label = Comparison.Datum.whole(Keys.DEPREL);
    return kind.equals("=") || isFirst
        ? dependent -> Formula.reaches(dependent, PathFormula.SELF, variableOf(name))
        : dependent -> Formula.same(dependent, Comparison.equal(label, label), variableOf(name));
  }

  private void enter() {
    if (++nesting > MAX_NESTING) {
      throw in.error(
          in.offset(), "nested more than " + MAX_NESTING + " levels deep, which is the limit");
    }
  }
}
