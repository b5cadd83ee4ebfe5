/** The reader of bracketed trees, in all their dialects. */
@NullMarked
package sylva.treebanks.read.brackets;

import org.jspecify.annotations.NullMarked;
