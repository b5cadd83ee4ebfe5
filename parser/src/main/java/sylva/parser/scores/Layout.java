package sylva.parser.scores;

import sylva.logic.core.InputException;

/** How an array of scores is indexed, by the name of the parsers that do it so. */
public enum Layout {
  /** Arcs by head and dependent; spans by first and last word. */
  STANDARD,

  /** Arcs by dependent and head; spans by the fenceposts before and after them. */
  SUPAR,

  /** Arcs by dependent and head. */
  STANZA;

  public static Layout named(String name) {
    for (Layout layout : values()) {
      if (layout.name().equalsIgnoreCase(name)) return layout;
    }
    throw new InputException(
        "there is no layout " + name + "; there are standard, supar and stanza");
  }
}
