/** The product of a hypergraph and constraint automata. */
@NullMarked
package sylva.parser.filter;

import org.jspecify.annotations.NullMarked;
