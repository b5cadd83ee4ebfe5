/** The readers of formats with a word on each line: CoNLL and its kin, and NEGRA export. */
@NullMarked
package sylva.treebanks.read.columns;

import org.jspecify.annotations.NullMarked;
