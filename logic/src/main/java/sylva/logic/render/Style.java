package sylva.logic.render;

/** What a piece of a {@link Line} is, which decides its colour on a terminal. */
public enum Style {
  /** Ordinary text. */
  PLAIN(""),
  /** What a query selects. */
  MATCH("1;31"),
  /** A file and a line, or a caption. */
  PLACE("35"),
  /** The label of an inner node. */
  LABEL("36"),
  /** A heading, or a word in a picture. */
  STRONG("1"),
  /** What matters less. */
  FAINT("2"),
  /** A warning, or a violated rule. */
  WARNING("33"),
  /** An error. */
  ERROR("1;31");

  final String code;

  Style(String code) {
    this.code = code;
  }
}
