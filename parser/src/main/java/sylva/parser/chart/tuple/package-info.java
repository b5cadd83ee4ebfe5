/** The chart of rules that derive several pieces of the input, as those of an LCFRS or a TAG do. */
@NullMarked
package sylva.parser.chart.tuple;

import org.jspecify.annotations.NullMarked;
