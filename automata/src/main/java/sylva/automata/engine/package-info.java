/** Deterministic tree automata, the constructions on them, and the compiler from formulas. */
@NullMarked
package sylva.automata.engine;

import org.jspecify.annotations.NullMarked;
