/** Grammars, constraints and forests. Start with {@link sylva.parser.Grammar}. */
@NullMarked
package sylva.parser;

import org.jspecify.annotations.NullMarked;
