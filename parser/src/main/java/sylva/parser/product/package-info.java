/** The product of a hypergraph and constraint automata. */
@NullMarked
package sylva.parser.product;

import org.jspecify.annotations.NullMarked;
