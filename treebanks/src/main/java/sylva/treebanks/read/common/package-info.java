/** What the readers of all formats share. */
@NullMarked
package sylva.treebanks.read.common;

import org.jspecify.annotations.NullMarked;
