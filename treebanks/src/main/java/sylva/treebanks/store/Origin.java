package sylva.treebanks.store;

import org.jspecify.annotations.Nullable;

/**
 * Where a tree stands in its file.
 *
 * @param number counted from 1; a broken tree that was skipped has a number too
 * @param line where it starts
 */
public record Origin(long number, long line, @Nullable String id) {}
