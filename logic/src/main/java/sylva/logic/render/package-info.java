/**
 * Results as people and programs read them: lines, tables, JSON and pictures of trees. Nothing here
 * prints. How text and pictures look may change between releases; JSON fields and columns stay.
 */
@NullMarked
package sylva.logic.render;

import org.jspecify.annotations.NullMarked;
