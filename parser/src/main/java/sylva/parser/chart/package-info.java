/**
 * The product of a source of trees with one input. Each subpackage is one way to make it, and all
 * give a {@link sylva.parser.graph.Chart}.
 */
@NullMarked
package sylva.parser.chart;

import org.jspecify.annotations.NullMarked;
