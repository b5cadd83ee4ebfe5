/** The types that every part of Sylva uses: trees, sources of input, budgets and exceptions. */
@NullMarked
package sylva.logic.core;

import org.jspecify.annotations.NullMarked;
