package sylva.parser.forest;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.unicode.Unicode;
import sylva.parser.chart.Beam;
import sylva.parser.chart.Charts;
import sylva.parser.grammar.GraphExport;
import sylva.parser.grammar.Input;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.Wta;
import sylva.parser.graph.Derivation;
import sylva.parser.graph.EdgeOp;
import sylva.parser.graph.Hypergraph;
import sylva.parser.product.Condition;

/**
 * The derivations that a grammar has of one input.
 *
 * @param diagnoser says why there are none
 */
record GrammarDerivations(
    PreparedGrammar grammar, Input input, Supplier<List<String>> diagnoser, Budget budget)
    implements Derivations {
  @Override
  public Charts charts(@Nullable Beam beam) {
    return grammar.parser().charts(input, beam, budget);
  }

  @Override
  public Condition adapted(Condition condition) {
    if (condition.isSpan()) requirePlaces();
    return grammar.rules.formalism().adapted(condition);
  }

  @Override
  public void requirePlaces() {
    if (grammar.copies(budget)) {
      throw new InputException(
          grammar.rules.file()
              + ": this grammar copies arguments, so one step of a derivation makes nodes in several places and has no one span");
    }
  }

  @Override
  public Analysis analysis(Derivation derivation) {
    Tree tree = grammar.tree(derivation);
    return new Analysis(
        tree,
        derivation.logWeight(),
        grammar.rules.formalism().derivationTree(derivation, grammar.rules).orElse(null),
        grammar.hasRelations() ? Attachments.ofPhrases(tree, relations(derivation)) : null);
  }

  /**
   * Returns the relation of each inner node, in pre-order. The steps are in that order too, so a
   * rule's relations wait on a stack for the next nodes.
   */
  private List<@Nullable String> relations(Derivation derivation) {
    List<@Nullable String> relations = new ArrayList<>();
    Deque<String> waiting = new ArrayDeque<>();
    String own = null;
    for (EdgeOp op : derivation.steps()) {
      Map<String, String> notes =
          op.production() < 0 ? Map.of() : grammar.rules.productions().get(op.production()).notes();
      own = notes.getOrDefault(Wta.Production.RELATION, own);
      if (op.label() != null) {
        relations.add(own != null ? own : waiting.poll());
        own = null;
      }
      List<String> next = Unicode.tokens(notes.getOrDefault(Wta.Production.RELATIONS, ""));
      for (int i = next.size() - 1; i >= 0; i--) waiting.push(next.get(i));
    }
    return relations;
  }

  @Override
  public Wta toGrammar(Hypergraph graph) {
    return GraphExport.of(graph, "forest", grammar.rules, budget);
  }

  @Override
  public Utterance utterance() {
    return new Utterance(
        null,
        Objects.requireNonNullElse(input.sentence(), List.of()),
        List.of(),
        false,
        input.unknownWords(),
        input.untokenised(grammar.binarized()).stream().toList());
  }

  @Override
  public List<String> diagnosis() {
    Wsa automaton = input.automaton();
    if (!automaton.finals().isEmpty()) return diagnoser.get();
    return List.of(
        automaton.hasFinalState()
            ? "no path of the lattice leads from its first state to a final one"
            : "the lattice has no final state; add a line with just the number of one");
  }

  @Override
  public @Nullable String rule(int production) {
    return grammar.describe(production);
  }
}
