/** Context-free and regular tree grammars. */
@NullMarked
package sylva.parser.formalism.cfg;

import org.jspecify.annotations.NullMarked;
