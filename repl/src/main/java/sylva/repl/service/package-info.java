/** One handler of requests over the library, and its two ways in: the browser and a pipe. */
@NullMarked
package sylva.repl.service;

import org.jspecify.annotations.NullMarked;
