package sylva.logic.dialect.grew;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sylva.logic.formula.Formula;

/** The clauses of a {@code pattern}, a {@code with} or a {@code without}. */
final class Item {
  /** A clause, which can be translated once it is known what each name stands for. */
  interface Clause {
    Formula under(Naming naming);
  }

  /** The names of an edge's ends. */
  record Edge(String head, String dependent) {}

  final boolean negative;

  /** The nodes that are declared here, in order. */
  final Set<String> nodes = new LinkedHashSet<>();

  final Map<String, Edge> edges = new HashMap<>();
  final List<Clause> clauses = new ArrayList<>();

  /**
   * Pairs of names of which the first is strictly above the second, so that injectivity need not be
   * said.
   */
  final List<Edge> above = new ArrayList<>();

  Item(boolean negative) {
    this.negative = negative;
  }
}
