/** Tree-adjoining grammars. */
@NullMarked
package sylva.parser.formalism.tag;

import org.jspecify.annotations.NullMarked;
