/**
 * The chart that any grammar has on any string automaton. It is slower than the others, and serves
 * where none of them applies.
 */
@NullMarked
package sylva.parser.chart.general;

import org.jspecify.annotations.NullMarked;
