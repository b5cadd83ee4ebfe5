/** The readers of treebank formats, and the scan that feeds their segments to several threads. */
@NullMarked
package sylva.treebanks.read;

import org.jspecify.annotations.NullMarked;
