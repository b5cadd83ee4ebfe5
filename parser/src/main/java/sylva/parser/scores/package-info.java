/** What a model makes of a sentence, and what the charts of spans and of arcs share. */
@NullMarked
package sylva.parser.scores;

import org.jspecify.annotations.NullMarked;
