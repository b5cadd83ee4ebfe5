/** The engines that evaluate a query on a segment, and the planner that chooses among them. */
@NullMarked
package sylva.treebanks.search;

import org.jspecify.annotations.NullMarked;
