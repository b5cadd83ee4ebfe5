/** Runs of automata on given trees, to select nodes and tuples. */
@NullMarked
package sylva.automata.run;

import org.jspecify.annotations.NullMarked;
