/** Unicode rules that every reader shares. */
@NullMarked
package sylva.logic.unicode;

import org.jspecify.annotations.NullMarked;
