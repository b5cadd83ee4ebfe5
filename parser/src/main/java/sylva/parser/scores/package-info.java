/** The charts of a model's scores for spans or for arcs. */
@NullMarked
package sylva.parser.scores;

import org.jspecify.annotations.NullMarked;
