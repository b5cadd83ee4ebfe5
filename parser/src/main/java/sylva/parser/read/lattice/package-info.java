/** The readers of what is parsed: files of sentences, and lattices. */
@NullMarked
package sylva.parser.read.lattice;

import org.jspecify.annotations.NullMarked;
