/** Grammars as text: Sylva's own format, pictures, and what the readers of all formats share. */
@NullMarked
package sylva.parser.grammar.text;

import org.jspecify.annotations.NullMarked;
