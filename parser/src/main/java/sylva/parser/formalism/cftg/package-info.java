/** Context-free tree grammars, derived inside-out. */
@NullMarked
package sylva.parser.formalism.cftg;

import org.jspecify.annotations.NullMarked;
