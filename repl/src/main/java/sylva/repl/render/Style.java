package sylva.repl.render;

/** How text looks on a terminal that has colour. */
public enum Style {
  PLAIN(""),
  MATCH("1;31"),
  PLACE("35"),
  LABEL("36"),
  STRONG("1"),
  FAINT("2"),
  WARNING("33"),
  ERROR("1;31");

  final String code;

  Style(String code) {
    this.code = code;
  }
}
