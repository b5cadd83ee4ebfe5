/** The chart of context-free rules: CKY under Earley's top-down filter, on any string automaton. */
@NullMarked
package sylva.parser.chart.cky;

import org.jspecify.annotations.NullMarked;
