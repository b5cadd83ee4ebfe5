/** What a grammar says of all its trees and strings: useless symbols, samples and prefixes. */
@NullMarked
package sylva.parser.analysis;

import org.jspecify.annotations.NullMarked;
