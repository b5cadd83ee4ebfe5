/** Decoding, reading and writing of text files, and places within them. */
@NullMarked
package sylva.logic.text;

import org.jspecify.annotations.NullMarked;
