/** Hypergraphs: the one shape that grammars, charts and filtered forests all have. */
@NullMarked
package sylva.parser.graph;

import org.jspecify.annotations.NullMarked;
