/** The one table of grammar formats. Its subpackages read all that is no formalism of its own. */
@NullMarked
package sylva.parser.read;

import org.jspecify.annotations.NullMarked;
