/** The readers and writers of grammar and lattice files. */
@NullMarked
package sylva.parser.io;

import org.jspecify.annotations.NullMarked;
