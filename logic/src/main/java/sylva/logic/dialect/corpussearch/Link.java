package sylva.logic.dialect.corpussearch;

import sylva.logic.formula.Formula;
import sylva.logic.formula.PathFormula;

/**
 * A relation between two nodes. CorpusSearch has a tree's {@code (ID ...)} as the last child of the
 * metaroot, and our trees do not, so the relation also says which nodes it joins to that one.
 *
 * @param toId holds of the nodes from which the relation leads to the ID
 * @param fromId holds of those to which it leads from the ID
 */
record Link(PathFormula path, Formula toId, Formula fromId) {
  Link(PathFormula path, Formula toId) {
    this(path, toId, Formula.FALSE);
  }

  Link converse() {
    return new Link(path.converse(), /* toId= */ fromId, /* fromId= */ toId);
  }
}
