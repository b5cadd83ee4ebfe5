/** Queries, paths, rules and definitions, parsed from text or built in code. */
@NullMarked
package sylva.logic;

import org.jspecify.annotations.NullMarked;
