/** Trees by node number: their shape as columns, word order, crossing branches, and traces. */
@NullMarked
package sylva.logic.trees;

import org.jspecify.annotations.NullMarked;
