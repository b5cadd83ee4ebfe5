package sylva.logic.dialect.grew;

import static java.util.Objects.requireNonNull;
import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.exists;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.formula.Dependencies;
import sylva.logic.formula.Dialect;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Substitution;
import sylva.logic.formula.WordPaths;
import sylva.logic.text.Cursor;
import sylva.logic.text.Text;

/**
 * Translates a Grew request. Grew's graph has a node that no tree has, the anchor, so an item is
 * split into cases by which of its names fall on it. Since different names take different nodes,
 * those are few.
 */
public final class Grew {
  private static final Pattern KEYWORD =
      Pattern.compile("(pattern|without|with|global|commands)(?=\\s*[{%])");
  private static final Pattern SIGN = Pattern.compile("=|<>");
  private static final int MAX_NAMES = 50;
  private static final int MAX_CASES = 500;

  private final Cursor in;
  private final TestParser tests;
  private final int start;
  private final Item pattern = new Item(false);
  private final List<Item> filters = new ArrayList<>();
  private int cases;

  /** One way to place the pattern's names, and what must then hold. */
  private record Case(Map<String, Point> nodes, Formula formula) {
    List<String> names() {
      return nodes.keySet().stream()
          .filter(name -> !requireNonNull(nodes.get(name)).isAnchor())
          .toList();
    }

    List<String> variables() {
      return nodes.values().stream().filter(point -> !point.isAnchor()).map(Point::word).toList();
    }
  }

  private Grew(Text text, int from, int to, boolean embedded) {
    in = new Cursor(text, from, to, "%");
    tests = new TestParser(in);
    start = in.offset();
    boolean bare = embedded && in.accept(KEYWORD) == null;
    in.moveTo(start);
    if (bare) new ClauseParser(in, tests, pattern).clauses(false);
    if (!bare && in.atEnd()) throw in.expected("a request, such as pattern { X -[obj]-> Y }");
    while (!in.atEnd()) item();
  }

  private void item() {
    int offset = in.offset();
    if (in.sees("match")) throw in.error(offset, "match is of older Grew; write pattern");
    String keyword = in.expect(KEYWORD, "pattern, with, without or global, and then {");
    if (keyword.equals("commands")) {
      throw in.error(offset, "commands are for rewriting rules, and cannot stand in a request");
    }
    Item item = keyword.startsWith("with") ? new Item(keyword.equals("without")) : pattern;
    if (keyword.startsWith("with")) filters.add(item);
    in.expect("{");
    new ClauseParser(in, tests, item).clauses(keyword.equals("global"));
    in.expect("}");
  }

  /** Parses a whole text as a request. */
  public static Selection query(Text text) {
    Grew request = new Grew(text, 0, text.content().length(), false);
    Map<String, String> edges = new LinkedHashMap<>();
    request.pattern.edges.forEach((name, edge) -> edges.put(name, edge.dependent()));
    Dialect ofCase = new Dialect(List.of(), List.of(), Map.copyOf(edges));
    List<Dialect.Case> cases = new ArrayList<>();
    for (Case each : request.cases()) {
      // So that it is wMSO, even if it is a constant.
      Formula formula =
          each.formula().sort() == Formula.Sort.MSO
              ? each.formula()
              : Formula.exists("any", Formula.at("any", each.formula()));
      cases.add(new Dialect.Case(new Selection(formula, each.variables(), ofCase), each.names()));
    }
    Formula some =
        Formula.junction(Formula.Op.OR, cases.stream().map(each -> each.query().some()).toList());
    request.remarkOnEmptyNodes(some);
    return new Selection(
        some, List.of(), new Dialect(cases, List.copyOf(request.tests.remarks), ofCase.edges()));
  }

  /**
   * Returns the node formula of the request between two offsets: it holds at the words that its
   * first name can take, or with no names at the root.
   */
  public static Formula formula(Text text, int from, int to) {
    Grew request = new Grew(text, from, to, true);
    String first = request.pattern.nodes.stream().findFirst().orElse("");
    String variable = variableOf(first);
    List<Formula> meanings = new ArrayList<>();
    List<Formula> witnesses = new ArrayList<>();
    for (Case each : request.cases()) {
      if (!first.isEmpty() && !each.names().contains(first)) continue;
      Formula body =
          first.isEmpty() ? and(at(variable, Formula.ROOT), each.formula()) : each.formula();
      List<String> others =
          each.variables().stream().filter(other -> !other.equals(variable)).toList();
      meanings.add(exists(others, body));
      List<String> shown =
          each.names().stream().skip(1).map(name -> Formula.Definition.SHOWN + name).toList();
      witnesses.add(exists(shown, Substitution.apply(body, others, shown)));
    }
    String source = "grew{" + text.content().substring(from, to) + "}";
    return Formula.defined(
        new Formula.Definition(source, request.pattern.nodes.size() > 1 ? or(witnesses) : null),
        variable,
        or(meanings));
  }

  /** Returns the offset of the brace that closes the one before a request. */
  public static int closingBrace(Text text, int open) {
    Cursor in = new Cursor(text, open, text.content().length(), "%");
    for (int depth = 0; !in.atEnd(); ) {
      int at = in.offset();
      if (in.sees("\"") || (in.accept(SIGN) != null && in.sees("/"))) {
        in.delimited();
      } else {
        depth += text.content().charAt(at) == '{' ? 1 : text.content().charAt(at) == '}' ? -1 : 0;
        if (depth == 0) return at;
        in.moveTo(at + 1);
      }
    }
    throw text.error(open, "this request is not closed; end it with }");
  }

  /** A node variable starts with a lower-case letter, and Grew's names mostly do not. */
  private static String variableOf(String name) {
    return "g" + name;
  }

  /** The first case, which is always there, has no anchor. */
  private List<Case> cases() {
    Naming none = new Naming(Map.of(), Map.of(), in);
    List<Case> all = new ArrayList<>();
    for (Case each : cases(pattern, none)) {
      Naming naming = none.with(each.nodes(), pattern.edges);
      List<Formula> parts = new ArrayList<>(List.of(each.formula()));
      for (Item filter : filters) {
        Formula extended =
            or(
                cases(filter, naming).stream()
                    .map(more -> exists(more.variables(), more.formula()))
                    .toList());
        parts.add(filter.negative ? not(extended) : extended);
      }
      if (all.isEmpty() || !and(parts).equals(Formula.FALSE)) {
        all.add(new Case(each.nodes(), and(parts)));
      }
    }
    return all;
  }

  /**
   * Lists the ways to place an item's own names. Only names that end in {@code $} can share the
   * anchor.
   */
  private List<Case> cases(Item item, Naming outer) {
    List<String> own =
        item.nodes.stream().filter(name -> !outer.nodes().containsKey(name)).toList();
    if (own.size() + outer.nodes().size() > MAX_NAMES) {
      throw in.error(start, "more than " + MAX_NAMES + " nodes, which is the limit");
    }
    List<Set<String>> anchored = new ArrayList<>(List.of(Set.of()));
    for (String name : own) {
      for (Set<String> others : List.copyOf(anchored)) {
        if (others.stream().anyMatch(other -> areDistinct(name, other))) continue;
        if (anchored.size() > MAX_CASES) throw tooManyCases();
        anchored.add(Stream.concat(others.stream(), Stream.of(name)).collect(Collectors.toSet()));
      }
    }
    List<Case> found = new ArrayList<>();
    for (Set<String> names : anchored) {
      Case each = place(item, outer, own, names);
      if (names.isEmpty() || !each.formula().equals(Formula.FALSE)) found.add(each);
    }
    cases += found.size();
    if (cases > MAX_CASES) throw tooManyCases();
    return found;
  }

  private InputException tooManyCases() {
    return in.error(
        start,
        "the nodes of this request can fall on Grew's anchor in more than "
            + MAX_CASES
            + " ways, which is the limit; give them a feature, as in X [upos]");
  }

  private Case place(Item item, Naming outer, List<String> own, Set<String> anchored) {
    Map<String, Point> points = new LinkedHashMap<>();
    own.forEach(
        name ->
            points.put(name, anchored.contains(name) ? Point.ANCHOR : new Point(variableOf(name))));
    Naming naming = outer.with(points, item.edges);
    List<Formula> parts =
        new ArrayList<>(item.clauses.stream().map(clause -> clause.under(naming)).toList());
    Map<String, Point> earlier = new LinkedHashMap<>(outer.nodes());
    points.forEach(
        (name, point) -> {
          parts.add(point.has(Dependencies.WORD, true));
          earlier.forEach(
              (other, place) -> {
                boolean implied =
                    !point.isAnchor() && (isAbove(item, name, other) || isAbove(item, other, name));
                if (areDistinct(name, other) && !implied) parts.add(not(point.is(place)));
              });
          earlier.put(name, point);
        });
    return new Case(points, and(parts));
  }

  private static boolean areDistinct(String name, String other) {
    return !name.endsWith("$") && !other.endsWith("$");
  }

  private boolean isAbove(Item item, String upper, String lower) {
    Set<String> reached = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(upper));
    while (!pending.isEmpty()) {
      String name = pending.pop();
      Stream.concat(item.above.stream(), pattern.above.stream())
          .filter(edge -> edge.head().equals(name) && reached.add(edge.dependent()))
          .forEachOrdered(edge -> pending.push(edge.dependent()));
    }
    return reached.contains(lower);
  }

  /** An empty node has no basic edge, but it can be any other node, and it stands between words. */
  private void remarkOnEmptyNodes(Formula meaning) {
    Set<String> linked =
        Stream.concat(Stream.of(pattern), filters.stream())
            .flatMap(item -> item.above.stream())
            .flatMap(edge -> Stream.of(edge.head(), edge.dependent()))
            .collect(Collectors.toSet());
    boolean loose =
        Stream.concat(Stream.of(pattern), filters.stream())
            .anyMatch(item -> !linked.containsAll(item.nodes));
    boolean enhanced =
        tests.remarks.stream().anyMatch(remark -> remark.when() == Dialect.When.ENHANCED_EDGES);
    if (loose || enhanced || WordPaths.occurIn(meaning)) {
      tests.remarks.add(
          new Dialect.Remark(
              Dialect.When.EMPTY_NODES,
              "empty nodes, such as 8.1, were not searched; Grew would take them as nodes between the words"));
    }
  }
}
