/** One handler of requests over the library, and the pipe through which Python calls it. */
@NullMarked
package sylva.repl.protocol;

import org.jspecify.annotations.NullMarked;
