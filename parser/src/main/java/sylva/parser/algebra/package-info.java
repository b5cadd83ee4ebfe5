/**
 * How trees are built. A derivation is a term of {@link sylva.parser.algebra.TreeOp}s, and whatever
 * is to be known of its tree is that term's value in some {@link sylva.parser.algebra.TreeAlgebra}.
 * This is the view of interpreted regular tree grammars (Koller and Kuhlmann 2011).
 */
@NullMarked
package sylva.parser.algebra;

import org.jspecify.annotations.NullMarked;
