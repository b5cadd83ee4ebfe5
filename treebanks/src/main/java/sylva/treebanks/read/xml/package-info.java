/** The readers of TIGER and Alpino XML. */
@NullMarked
package sylva.treebanks.read.xml;

import org.jspecify.annotations.NullMarked;
