/** The reader of a model's scores. */
@NullMarked
package sylva.parser.read.scores;

import org.jspecify.annotations.NullMarked;
