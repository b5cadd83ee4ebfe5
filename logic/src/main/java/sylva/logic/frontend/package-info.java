/**
 * What Sylva's own front ends need beside the API, so that they word, read and guard as the library
 * does. It is no API. With {@code sylva.logic.advice}, it is all of the internals that they may
 * use.
 */
@NullMarked
package sylva.logic.frontend;

import org.jspecify.annotations.NullMarked;
