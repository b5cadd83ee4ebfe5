/** Translates Grew requests into formulas. */
@NullMarked
package sylva.logic.dialect.grew;

import org.jspecify.annotations.NullMarked;
