/** What formulas mean: their abstract syntax, normal form, closure and plain semantics. */
@NullMarked
package sylva.logic.formula;

import org.jspecify.annotations.NullMarked;
