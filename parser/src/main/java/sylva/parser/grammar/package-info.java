/** Weighted tree and string automata, and the binary form that the parser runs on. */
@NullMarked
package sylva.parser.grammar;

import org.jspecify.annotations.NullMarked;
