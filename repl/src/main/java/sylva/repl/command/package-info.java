/** The commands, which the command line and the REPL share. */
@NullMarked
package sylva.repl.command;

import org.jspecify.annotations.NullMarked;
