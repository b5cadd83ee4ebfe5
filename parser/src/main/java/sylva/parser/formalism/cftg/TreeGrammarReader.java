package sylva.parser.formalism.cftg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.text.Spelling;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.algebra.TreeOp;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarSource;

/**
 * Reads a context-free tree grammar. Each nonterminal is a state, and so is each inner part of a
 * right side. A use {@code B(s t)} plugs s into the context that plugs t into B, so that within B
 * the last parameter is hole 0, the one before it hole 1, and so on.
 */
public final class TreeGrammarReader {
  private static final String HEADER = "sylva-cftg";
  private static final int VERSION = 1;

  private final Wta.Builder builder;

  /** By nonterminal, its first rule, which fixes the number of its parameters. */
  private final Map<String, RuleParser.Rule> nonterminals = new HashMap<>();

  private TreeGrammarReader(Text file) {
    builder = new Wta.Builder(file.name());
  }

  /** Reads a file that starts with this format's header. */
  public static Optional<Wta> read(GrammarSource source) {
    return source.hasHeader(HEADER)
        ? Optional.of(new TreeGrammarReader(source.file()).read(source.versioned(HEADER, VERSION)))
        : Optional.empty();
  }

  private Wta read(List<Text> lines) {
    List<RuleParser.Rule> rules = new ArrayList<>();
    Text startLine = null;
    for (Text line : lines.subList(1, lines.size())) {
      List<String> words = words(line);
      if (words.size() != 2 || !words.get(0).equals("start") || words.get(1).matches("(->|→).*")) {
        rules.add(declared(RuleParser.parse(line)));
      } else if (startLine != null) {
        throw line.error(0, "the start is named in line " + startLine.firstLine() + " already");
      } else {
        startLine = line;
      }
    }
    if (startLine == null) {
      throw lines.get(0).error(0, "the grammar names no start; add a line such as: start S");
    }
    String start = words(startLine).get(1);
    int offset =
        startLine.content().indexOf(start, startLine.content().indexOf("start") + "start".length());
    if (!nonterminals.containsKey(start)) {
      throw startLine.error(
          offset, start + " has no rule" + Spelling.suggestion(start, nonterminals.keySet()));
    }
    if (rank(start) > 0) {
      throw startLine.error(offset, start + " has parameters, so it cannot be the start");
    }
    rules.forEach(this::add);
    return builder.build(builder.state(Wta.Kind.TREE, start), false, TreeGrammars.FORMALISM);
  }

  private static List<String> words(Text line) {
    return Unicode.tokens(line.content().replaceFirst("\\s#.*", ""));
  }

  private RuleParser.Rule declared(RuleParser.Rule rule) {
    RuleParser.Term left = rule.left();
    if (left.quoted() || left.name().equals(Tree.EMPTY)) {
      throw rule.line().error(left.offset(), "a left side is a nonterminal, and this is a label");
    }
    Set<String> seen = new HashSet<>();
    for (RuleParser.Term parameter : left.arguments()) {
      if (parameter.quoted()
          || !parameter.arguments().isEmpty()
          || parameter.name().matches(",|" + Tree.EMPTY)) {
        throw rule.line().error(parameter.offset(), "a parameter is a plain name, as in A(x y)");
      }
      if (!seen.add(parameter.name())) {
        throw rule.line()
            .error(
                parameter.offset(), "this rule has a parameter " + parameter.name() + " already");
      }
    }
    nonterminals.putIfAbsent(left.name(), rule);
    requireRank(left, rule);
    return rule;
  }

  private int rank(String nonterminal) {
    return Objects.requireNonNull(nonterminals.get(nonterminal)).left().arguments().size();
  }

  private void requireRank(RuleParser.Term term, RuleParser.Rule rule) {
    if (term.arguments().size() == rank(term.name())) return;
    throw rule.line()
        .error(
            term.offset(),
            term.name()
                + " has "
                + Spelling.counted(rank(term.name()), "parameter", "parameters")
                + " in line "
                + Objects.requireNonNull(nonterminals.get(term.name())).line().firstLine()
                + ", but here "
                + term.arguments().size()
                + (term.equals(rule.left()) ? "" : "; if this is a label, put it in quotes"));
  }

  private void add(RuleParser.Rule rule) {
    int left = builder.state(Wta.Kind.TREE, rule.left().name());
    builder.add(
        left,
        null,
        List.of(state(rule.right(), 0, rule)),
        rule.logWeight(),
        rule.line().firstLine());
    builder.amend(added -> added.noting(Map.of(Wta.Production.NAME, rule.text())));
  }

  /** {@code plugged} is how many arguments of the uses around the term hide the rule's own. */
  private int state(RuleParser.Term term, int plugged, RuleParser.Rule rule) {
    List<String> parameters = rule.left().arguments().stream().map(RuleParser.Term::name).toList();
    List<RuleParser.Term> arguments = term.arguments();
    if (plugged + parameters.size() > TreeOp.Hole.MOST) {
      throw rule.line()
          .error(
              term.offset(),
              "more than "
                  + TreeOp.Hole.MOST
                  + " parameters and earlier arguments are in scope here, which is the limit");
    }
    if (!term.quoted() && parameters.contains(term.name())) {
      if (!arguments.isEmpty()) {
        throw rule.line()
            .error(
                term.offset(),
                "a parameter takes no arguments; if this is a label, put it in quotes");
      }
      return builder.state(
          Wta.Kind.HOLE,
          String.valueOf(plugged + parameters.size() - 1 - parameters.indexOf(term.name())));
    }
    if (!term.quoted() && nonterminals.containsKey(term.name())) {
      requireRank(term, rule);
      int context = builder.state(Wta.Kind.TREE, term.name());
      for (int i = arguments.size() - 1; i >= 0; i--) {
        context =
            part(term, null, List.of(context, state(arguments.get(i), plugged + i, rule)), rule);
      }
      return context;
    }
    if (arguments.isEmpty()) {
      return builder.state(
          !term.quoted() && term.name().equals(Tree.EMPTY) ? Wta.Kind.EMPTY : Wta.Kind.WORD,
          term.name());
    }
    if (term.name().isBlank()) {
      throw rule.line().error(term.offset(), "the label of an inner node is never blank");
    }
    List<Integer> children = new ArrayList<>();
    for (RuleParser.Term child : arguments) children.add(state(child, plugged, rule));
    return part(term, term.name(), children, rule);
  }

  private int part(
      RuleParser.Term term, @Nullable String label, List<Integer> children, RuleParser.Rule rule) {
    int state = builder.fresh(Wta.Kind.PART, term.name() + "@" + rule.line().firstLine());
    builder.add(state, label, children, 0, rule.line().firstLine());
    return state;
  }
}
