/** The product of a grammar and an input. */
@NullMarked
package sylva.parser.chart;

import org.jspecify.annotations.NullMarked;
