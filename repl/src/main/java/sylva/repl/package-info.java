/** The entry point. */
@NullMarked
package sylva.repl;

import org.jspecify.annotations.NullMarked;
