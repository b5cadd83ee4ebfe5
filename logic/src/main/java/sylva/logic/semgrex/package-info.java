/** Translates Semgrex patterns into formulas. */
@NullMarked
package sylva.logic.semgrex;

import org.jspecify.annotations.NullMarked;
