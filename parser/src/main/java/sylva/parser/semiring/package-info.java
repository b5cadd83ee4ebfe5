/** Semirings, in which a forest can be summed: the standard ones, and the interface for others. */
@NullMarked
package sylva.parser.semiring;

import org.jspecify.annotations.NullMarked;
