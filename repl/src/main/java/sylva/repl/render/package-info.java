/** Output: the console, JSON, tables, and pictures of trees. */
@NullMarked
package sylva.repl.render;

import org.jspecify.annotations.NullMarked;
