/** Questions about queries themselves: satisfiability, validity, implication and equivalence. */
@NullMarked
package sylva.automata;

import org.jspecify.annotations.NullMarked;
