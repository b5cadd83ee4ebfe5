/** Side-by-side measurements. Each prints a Markdown table, and fails if the two sides disagree. */
@NullMarked
package sylva.bench;

import org.jspecify.annotations.NullMarked;
