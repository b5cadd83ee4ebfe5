/** The REPL: its own commands, and its line editor. */
@NullMarked
package sylva.repl.shell;

import org.jspecify.annotations.NullMarked;
