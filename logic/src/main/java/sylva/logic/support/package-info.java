/**
 * What every public class needs: a way to hold an internal value, and the checks against limits.
 */
@NullMarked
package sylva.logic.support;

import org.jspecify.annotations.NullMarked;
