/**
 * The column store: trees as arrays in pre-order, in segments, and the index file that holds them.
 */
@NullMarked
package sylva.treebanks.store;

import org.jspecify.annotations.NullMarked;
