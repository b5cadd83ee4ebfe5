/**
 * Reads arguments into annotated fields, and writes help from them. A general library for this took
 * half of every command's start-up.
 */
@NullMarked
package sylva.repl.options;

import org.jspecify.annotations.NullMarked;
