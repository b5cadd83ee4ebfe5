/**
 * The parsers of formulas, of the Tregex patterns that may stand in them, and of {@code .syl}
 * files.
 */
@NullMarked
package sylva.logic.syntax;

import org.jspecify.annotations.NullMarked;
