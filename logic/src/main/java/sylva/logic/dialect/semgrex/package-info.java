/** Translates Semgrex patterns into formulas. */
@NullMarked
package sylva.logic.dialect.semgrex;

import org.jspecify.annotations.NullMarked;
