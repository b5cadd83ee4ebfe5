/** Small tools that the modules share. */
@NullMarked
package sylva.logic.support;

import org.jspecify.annotations.NullMarked;
