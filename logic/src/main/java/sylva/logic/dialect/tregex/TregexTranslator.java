package sylva.logic.dialect.tregex;

import static sylva.logic.formula.Connectives.and;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sylva.logic.dialect.tregex.TregexPattern.All;
import sylva.logic.dialect.tregex.TregexPattern.Any;
import sylva.logic.dialect.tregex.TregexPattern.Description;
import sylva.logic.dialect.tregex.TregexPattern.Group;
import sylva.logic.dialect.tregex.TregexPattern.Maybe;
import sylva.logic.dialect.tregex.TregexPattern.Node;
import sylva.logic.dialect.tregex.TregexPattern.Not;
import sylva.logic.dialect.tregex.TregexPattern.Reference;
import sylva.logic.dialect.tregex.TregexPattern.Related;
import sylva.logic.formula.Comparison;
import sylva.logic.formula.Comparison.Datum;
import sylva.logic.formula.Comparison.Part;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Formula.Op;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Term;
import sylva.logic.text.Text;

/**
 * Translates a Tregex pattern. A part without references becomes PDL. Elsewhere a node becomes a
 * variable, and when later parts refer to it, they are put within its quantifier.
 */
final class TregexTranslator {
  private static final String ROOT = "t";
  private static final int MAX_STEPS = 100_000;

  /** What a name or string variable stands for: a node's variable, and for a string its part. */
  private record Binding(String variable, Datum datum) {}

  /** Translates all that comes later in the pattern, given what is bound by then. */
  private interface Rest {
    Formula of(Map<String, Binding> bound);
  }

  private static final Rest NOTHING = bound -> Formula.TRUE;

  private final Text text;
  private final Map<String, Integer> lastUse;

  /** Whether every named node gets a variable, so that a witness can show it. */
  private boolean showsNames;

  private boolean hasNames;
  private int steps;

  TregexTranslator(Text text, Map<String, Integer> lastUse) {
    this.text = text;
    this.lastUse = lastUse;
  }

  Formula translate(String source, List<Node> alternatives) {
    Formula meaning =
        or(alternatives.stream().map(node -> node(node, ROOT, Map.of(), false, NOTHING)).toList());
    showsNames = true;
    Formula witness =
        or(alternatives.stream().map(node -> node(node, ROOT, Map.of(), false, NOTHING)).toList());
    return Formula.defined(
        new Formula.Definition(source, hasNames ? witness : null), ROOT, meaning);
  }

  /**
   * With {@code commits}, each node that is referred to later is the first that Tregex would try.
   */
  private Formula node(
      Node node, String variable, Map<String, Binding> before, boolean commits, Rest rest) {
    Description description = node.description();
    Map<String, Binding> bound = new HashMap<>(before);
    List<Formula> fits =
        new ArrayList<>(
            List.of(
                description.test().op() == Op.TRUE
                    ? Formula.TRUE
                    : Formula.at(variable, description.test())));
    if (description.reference() != Reference.NONE) {
      Binding target = before.get(description.target());
      if (target == null) return Formula.FALSE;
      Datum datum =
          description.reference() == Reference.SAME_LABEL
              ? Datum.LABEL
              : new Datum(Part.BASIC_CATEGORY, "", 0);
      fits.add(
          description.reference() == Reference.SAME_NODE
              ? Formula.reaches(variable, PathFormula.SELF, target.variable())
              : Formula.same(variable, Comparison.equal(datum, datum), target.variable()));
    }
    for (Group group : description.groups()) {
      Binding first = bound.get("%" + group.variable());
      if (first != null) {
        fits.add(
            Formula.same(
                variable, Comparison.equal(group.datum(), first.datum()), first.variable()));
      } else if (!description.negated()) {
        bound.put("%" + group.variable(), new Binding(variable, group.datum()));
      }
    }
    String name = description.name();
    if (name != null) bound.put(name, new Binding(variable, Datum.LABEL));
    Formula fit = description.negated() ? Formula.not(and(fits)) : and(fits);
    Formula whole = and(List.of(fit, relations(node.relations(), variable, bound, commits, rest)));
    if (name == null || !showsNames) return whole;
    hasNames = true;
    String shown = Formula.Definition.SHOWN + name;
    return and(
        List.of(Formula.exists(shown, Formula.reaches(variable, PathFormula.SELF, shown)), whole));
  }

  private Formula relations(
      TregexPattern pattern,
      String variable,
      Map<String, Binding> bound,
      boolean commits,
      Rest rest) {
    if (++steps > MAX_STEPS) {
      throw text.error(
          0,
          "this pattern has more than "
              + MAX_STEPS
              + " parts, which is the limit, once its alternatives that bind names for later use are multiplied out");
    }
    if (pattern instanceof All all) return sequence(all.parts(), variable, bound, commits, rest);
    if (!exports(pattern)) return and(List.of(closed(pattern, variable, bound), rest.of(bound)));
    if (pattern instanceof Related related) return related(related, variable, bound, commits, rest);
    if (pattern instanceof Maybe maybe) {
      Formula taken =
          relations(
              maybe.part(), variable, bound, commits || maybe.part() instanceof Related, rest);
      return or(
          List.of(
              taken,
              and(List.of(Formula.not(closed(maybe.part(), variable, bound)), rest.of(bound)))));
    }
    List<Formula> arms = new ArrayList<>();
    List<Formula> failed = new ArrayList<>();
    for (TregexPattern arm : ((Any) pattern).parts()) {
      arms.add(and(List.of(and(failed), relations(arm, variable, bound, commits, rest))));
      if (commits) failed.add(Formula.not(closed(arm, variable, bound)));
    }
    return or(arms);
  }

  private Formula sequence(
      List<TregexPattern> parts,
      String variable,
      Map<String, Binding> bound,
      boolean commits,
      Rest rest) {
    List<Formula> conjuncts = new ArrayList<>();
    int next = 0;
    for (; next < parts.size() && !exports(parts.get(next)); next++) {
      conjuncts.add(closed(parts.get(next), variable, bound));
    }
    List<TregexPattern> later = parts.subList(Math.min(next + 1, parts.size()), parts.size());
    if (bound.size() > Term.MAX_DEPTH / 10) {
      throw text.error(
          0,
          "this pattern refers back to more than "
              + Term.MAX_DEPTH / 10
              + " names, which is the limit");
    }
    conjuncts.add(
        next == parts.size()
            ? rest.of(bound)
            : relations(
                parts.get(next),
                variable,
                bound,
                commits,
                more -> sequence(later, variable, more, commits, rest)));
    return and(conjuncts);
  }

  /** Translates a part on its own, with nothing after it. */
  private Formula closed(TregexPattern pattern, String variable, Map<String, Binding> bound) {
    if (isPlain(pattern)) return Formula.at(variable, plain(pattern));
    if (pattern instanceof Related related) {
      return related(related, variable, bound, false, NOTHING);
    }
    if (pattern instanceof All all) return sequence(all.parts(), variable, bound, false, NOTHING);
    if (pattern instanceof Any any) {
      return or(any.parts().stream().map(arm -> closed(arm, variable, bound)).toList());
    }
    if (pattern instanceof Not not) return Formula.not(closed(not.part(), variable, bound));
    return showsNames
        ? Formula.or(closed(((Maybe) pattern).part(), variable, bound), Formula.TRUE)
        : Formula.TRUE;
  }

  private Formula related(
      Related related, String from, Map<String, Binding> bound, boolean commits, Rest rest) {
    Node node = related.node();
    String to = ROOT + node.offset();
    List<Formula> conjuncts = new ArrayList<>(links(related, from, to));
    if (commits) {
      PathFormula earlier = related.relation().earlier();
      if (earlier == null) {
        throw text.error(
            related.offset(),
            "an optional "
                + related.relation().symbol()
                + " keeps only its first node, and which that is has no definition; drop the ?, or the later use of its name");
      }
      String rival = to + "_";
      Formula alsoFits =
          and(
              List.of(
                  and(links(related, from, rival)),
                  Formula.reaches(to, earlier, rival),
                  node(node, rival, bound, false, NOTHING)));
      conjuncts.add(Formula.not(Formula.exists(rival, alsoFits)));
    }
    conjuncts.add(node(node, to, bound, commits, rest));
    return Formula.exists(to, and(conjuncts));
  }

  private static List<Formula> links(Related related, String from, String to) {
    return related.relation().paths().stream()
        .map(path -> Formula.reaches(from, path, to))
        .toList();
  }

  private Formula plain(TregexPattern pattern) {
    if (pattern instanceof Related related) {
      Description description = related.node().description();
      Formula test = description.negated() ? Formula.not(description.test()) : description.test();
      return Formula.diamond(
          related.relation().paths().get(0), and(List.of(test, plain(related.node().relations()))));
    }
    List<Formula> parts = partsOf(pattern).stream().map(this::plain).toList();
    if (pattern instanceof Maybe) return Formula.TRUE;
    return pattern instanceof Any
        ? or(parts)
        : pattern instanceof Not ? Formula.not(parts.get(0)) : and(parts);
  }

  private boolean isPlain(TregexPattern pattern) {
    if (pattern instanceof Related related) {
      Description description = related.node().description();
      String name = description.name();
      boolean named = name != null && (showsNames || lastUse.containsKey(name));
      if (named
          || related.relation().paths().size() > 1
          || description.reference() != Reference.NONE
          || !description.groups().isEmpty()) {
        return false;
      }
    }
    return partsOf(pattern).stream().allMatch(this::isPlain);
  }

  /** Tells whether a part binds something that is used after it. */
  private boolean exports(TregexPattern pattern) {
    if (pattern instanceof All all) return all.parts().stream().anyMatch(this::exports);
    return bindsPast(
        pattern,
        pattern instanceof Related related
            ? related.end()
            : pattern instanceof Any any
                ? any.end()
                : pattern instanceof Maybe maybe ? maybe.end() : 0);
  }

  private boolean bindsPast(TregexPattern pattern, int end) {
    if (pattern instanceof Not) return false;
    if (pattern instanceof Related related) {
      Description description = related.node().description();
      if (description.name() != null && lastUse.getOrDefault(description.name(), -1) >= end) {
        return true;
      }
      if (description.groups().stream()
          .anyMatch(group -> lastUse.getOrDefault("%" + group.variable(), -1) >= end)) {
        return true;
      }
    }
    return partsOf(pattern).stream().anyMatch(part -> bindsPast(part, end));
  }

  private static List<TregexPattern> partsOf(TregexPattern pattern) {
    if (pattern instanceof All all) return all.parts();
    if (pattern instanceof Any any) return any.parts();
    return List.of(
        pattern instanceof Related related
            ? related.node().relations()
            : pattern instanceof Not not ? not.part() : ((Maybe) pattern).part());
  }

  private static Formula or(List<Formula> parts) {
    return Formula.junction(Op.OR, parts);
  }
}
