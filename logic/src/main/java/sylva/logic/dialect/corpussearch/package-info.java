/** Translates the query files and coding files of CorpusSearch into formulas. */
@NullMarked
package sylva.logic.dialect.corpussearch;

import org.jspecify.annotations.NullMarked;
