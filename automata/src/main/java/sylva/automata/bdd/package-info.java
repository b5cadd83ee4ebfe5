/** Multi-terminal binary decision diagrams. */
@NullMarked
package sylva.automata.bdd;

import org.jspecify.annotations.NullMarked;
