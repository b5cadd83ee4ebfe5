/** Translates Grew requests into formulas. */
@NullMarked
package sylva.logic.grew;

import org.jspecify.annotations.NullMarked;
