/** Grammars read off treebanks. */
@NullMarked
package sylva.parser.learn;

import org.jspecify.annotations.NullMarked;
