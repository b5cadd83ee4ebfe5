package sylva.logic.syntax;

/**
 * A token of the query language.
 *
 * @param value a name or symbol as spelled in ASCII, or the content of a string or regex
 */
record Token(Kind kind, String value, int start, int end) {
  enum Kind {
    NAME,
    KEYWORD,
    SYMBOL,
    STRING,
    REGEX,
    CASELESS_REGEX,
    NUMBER,
    TREGEX,
    GREW,
    SEMGREX,
    END
  }

  /** Tells whether this is the given symbol or keyword. */
  boolean is(String spelling) {
    return (kind == Kind.SYMBOL || kind == Kind.KEYWORD) && value.equals(spelling);
  }

  boolean isRegex() {
    return kind == Kind.REGEX || kind == Kind.CASELESS_REGEX;
  }

  /** Tells whether this is a word that has a meaning in some places, but is not reserved. */
  boolean isName(String word) {
    return kind == Kind.NAME && value.equals(word);
  }
}
