/** Linear context-free rewriting systems, whose phrases may have gaps. */
@NullMarked
package sylva.parser.formalism.lcfrs;

import org.jspecify.annotations.NullMarked;
