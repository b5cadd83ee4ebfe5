/**
 * CKY on arrays, for grammars in which most symbols fit most spans, as in those read off a
 * treebank. It finds the same weights as {@link sylva.parser.chart.cky.CkyChart} and {@link
 * sylva.parser.weights.Solver}, without listing an edge. {@link
 * sylva.parser.chart.dense.DenseGrammar} explains the layout.
 */
@NullMarked
package sylva.parser.chart.dense;

import org.jspecify.annotations.NullMarked;
