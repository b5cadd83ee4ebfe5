/** The parsers of formulas and of {@code .syl} files. */
@NullMarked
package sylva.logic.syntax;

import org.jspecify.annotations.NullMarked;
