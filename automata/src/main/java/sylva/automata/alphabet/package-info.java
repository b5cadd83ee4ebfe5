/**
 * The letters that automata read: which tests a node passes, and which sets of tests any node can
 * pass.
 */
@NullMarked
package sylva.automata.alphabet;

import org.jspecify.annotations.NullMarked;
