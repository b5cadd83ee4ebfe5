/** Small structures over dense ints: numberings, groups, and the components of a graph. */
@NullMarked
package sylva.logic.collections;

import org.jspecify.annotations.NullMarked;
