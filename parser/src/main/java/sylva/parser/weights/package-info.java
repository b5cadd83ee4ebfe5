/** Sums over the derivations of a hypergraph, exact on cycles. */
@NullMarked
package sylva.parser.weights;

import org.jspecify.annotations.NullMarked;
