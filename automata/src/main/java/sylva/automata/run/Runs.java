package sylva.automata.run;

import sylva.automata.engine.Position;
import sylva.logic.trees.Shape;

/** What all runs on given trees share. */
final class Runs {
  private Runs() {}

  static Position position(Shape shape, int node) {
    int parent = shape.parent(node);
    return parent < 0 ? Position.ROOT : parent == node - 1 ? Position.FIRST : Position.LATER;
  }
}
