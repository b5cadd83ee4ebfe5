/** The trees of a model's scores for labelled spans. */
@NullMarked
package sylva.parser.chart.span;

import org.jspecify.annotations.NullMarked;
