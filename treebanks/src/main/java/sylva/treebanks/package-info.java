/**
 * Treebanks, and what searching and linting them finds. Start with {@link
 * sylva.treebanks.Treebank}.
 */
@NullMarked
package sylva.treebanks;

import org.jspecify.annotations.NullMarked;
