/** Lazy iterators, and parallel work whose results keep their order. */
@NullMarked
package sylva.logic.streams;

import org.jspecify.annotations.NullMarked;
