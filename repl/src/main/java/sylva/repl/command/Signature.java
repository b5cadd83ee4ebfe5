package sylva.repl.command;

/**
 * How a command is called: all that the REPL needs to read, complete, colour and list it.
 *
 * @param name its name on the command line, such as {@code grammar info}
 * @param usage what the list of commands shows after the name
 */
public record Signature(Group group, String name, String usage, Operands operands) {
  /** The jobs that commands do, in the order of the help. */
  public enum Group {
    TREEBANKS("Search a treebank"),
    RESULTS("Look at results"),
    PARSING("Parse under constraints"),
    GRAMMARS("Ask about a grammar"),
    LOGIC("Ask about all trees"),
    STATEMENTS("Keep definitions"),
    SESSION("Work interactively");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }

    public String heading() {
      return heading;
    }
  }

  /**
   * What follows a command's name, apart from options. Only words and files need quotes in the
   * REPL.
   */
  public enum Operands {
    WORDS,
    FILES,
    FORMULA,
    TWO_FORMULAS,
    SENTENCE;

    public boolean areFormulas() {
      return this == FORMULA || this == TWO_FORMULAS;
    }
  }

  /** Returns the last word of the name, which is enough in the REPL. */
  public String shortName() {
    return name.substring(name.indexOf(' ') + 1);
  }
}
