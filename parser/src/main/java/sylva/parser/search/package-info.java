/** Best derivations: k-best lists, and A* under constraints. */
@NullMarked
package sylva.parser.search;

import org.jspecify.annotations.NullMarked;
