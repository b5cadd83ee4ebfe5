/** What is done to whole trees in memory: word order, crossing branches, traces, and brackets. */
@NullMarked
package sylva.logic.trees;

import org.jspecify.annotations.NullMarked;
