/**
 * Treebanks that are read in parts, on several machines. It is no API, and is all of the internals
 * that the Spark binding may use.
 */
@NullMarked
package sylva.treebanks.split;

import org.jspecify.annotations.NullMarked;
