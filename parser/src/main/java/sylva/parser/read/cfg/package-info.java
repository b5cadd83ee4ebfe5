/** The readers of context-free and regular tree grammars, in the formats of other tools. */
@NullMarked
package sylva.parser.read.cfg;

import org.jspecify.annotations.NullMarked;
