/** The patterns of Tregex and TGrep2, translated into formulas. */
@NullMarked
package sylva.logic.dialect.tregex;

import org.jspecify.annotations.NullMarked;
