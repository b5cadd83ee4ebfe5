/** The derivations of one input under conditions, and the questions that they answer. */
@NullMarked
package sylva.parser.forest;

import org.jspecify.annotations.NullMarked;
