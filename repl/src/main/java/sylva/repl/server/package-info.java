/** The web server of the workbench, and its pages. */
@NullMarked
package sylva.repl.server;

import org.jspecify.annotations.NullMarked;
