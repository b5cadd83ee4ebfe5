/** The projective dependency trees of a model's scores for arcs. */
@NullMarked
package sylva.parser.chart.arc;

import org.jspecify.annotations.NullMarked;
