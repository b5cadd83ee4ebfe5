package sylva.parser.grammar.text;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Production;

/** Sylva's own grammar format, as {@code docs/formats.md} describes it. It can hold any grammar. */
public final class SylvaFormat {
  public static final String HEADER = "sylva-grammar";

  /**
   * Version 2 adds yields, feet and plugging, and version 3 the name of a formalism and notes on
   * rules. A grammar is written in the first version that can hold it.
   */
  static final int VERSION = 3;

  static final String DISCONTINUOUS = "order yields";
  static final String SIGILS = "@$?";

  private SylvaFormat() {}

  public static void write(Wta grammar, Writer out) throws IOException {
    Formalism.Syntax syntax = grammar.formalism().syntax();
    int version =
        grammar.productions().stream().anyMatch(rule -> !rule.notes().isEmpty())
            ? VERSION
            : syntax.since() > 2 || syntax.yields() || grammar.hasHoles() ? syntax.since() : 1;
    out.write(HEADER + " " + version + "\n");
    if (version > 2) out.write("formalism " + syntax.name() + "\n");
    out.write("start " + symbol(grammar.state(grammar.start())) + "\n");
    if (version == 2 && syntax.yields()) out.write(DISCONTINUOUS + "\n");
    if (grammar.shapes()) {
      out.write("unknown shapes\n");
      BitSet used = new BitSet();
      for (Production rule : grammar.productions()) rule.children().forEach(used::set);
      for (int state = used.nextClearBit(0);
          state < grammar.states().size();
          state = used.nextClearBit(state + 1)) {
        if (grammar.state(state).isLeaf()) {
          out.write("known " + symbol(grammar.state(state)) + "\n");
        }
      }
    }
    for (Production rule : grammar.productions()) {
      out.write(
          rule(grammar, rule)
              + " ["
              + Weights.format(rule.logWeight())
              + "]"
              + pieces(grammar, rule)
              + notes(rule)
              + "\n");
    }
    out.write("end\n");
  }

  public static String text(Wta grammar) {
    StringWriter text = new StringWriter();
    try {
      write(grammar, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns a rule without its weight, as a user would write it: by its name, if it has one. */
  public static String describe(Wta grammar, Production rule) {
    String name = rule.notes().get(Production.NAME);
    if (name != null) return name;
    String text = rule(grammar, rule);
    String plain = rule.label() + " -> " + rule.label() + "(";
    return (text.startsWith(plain)
            ? rule.label() + " -> " + text.substring(plain.length(), text.length() - 1)
            : text)
        + pieces(grammar, rule);
  }

  private static String notes(Production rule) {
    return rule.notes().isEmpty()
        ? ""
        : new TreeMap<>(rule.notes())
            .entrySet().stream()
                .map(note -> " @" + note.getKey() + "=" + name(note.getValue()))
                .collect(Collectors.joining());
  }

  /** Returns a space and the rule's yield, if the rule needs one. */
  private static String pieces(Wta grammar, Production rule) {
    return grammar.formalism().syntax().yields() && rule.pieces() != null
        ? " {" + rule.pieces() + "}"
        : "";
  }

  /** Returns a rule without its weight. */
  private static String rule(Wta grammar, Production rule) {
    String children =
        rule.children().stream()
            .map(child -> symbol(grammar.state(child)))
            .collect(Collectors.joining(" "));
    return symbol(grammar.state(rule.state()))
        + " -> "
        + (rule.label() == null ? children : name(rule.label()) + "(" + children + ")");
  }

  private static String symbol(Wta.State state) {
    String name = name(state.name());
    return switch (state.kind()) {
      case TREE -> name.startsWith("\"") ? "$" + name : name;
      case PART -> "$$" + name;
      case LIST -> "@" + name;
      case SHAPE -> "?" + name;
      case WORD -> quoted(state.name());
      case EMPTY -> Tree.EMPTY;
      case HOLE -> "$*" + name;
    };
  }

  private static String name(String name) {
    boolean bare =
        !name.isEmpty()
            && (SIGILS + "#").indexOf(name.charAt(0)) < 0
            && !name.equals(Tree.EMPTY)
            && !name.equals("->")
            && name.chars().allMatch(SylvaFormat::isBare);
    return bare ? name : quoted(name);
  }

  static boolean isBare(int c) {
    return !Unicode.isSpace(c)
        && !Character.isISOControl(c)
        && c != '('
        && c != ')'
        && c != '['
        && c != ']'
        && c != '"';
  }

  private static String quoted(String text) {
    return Names.quoted(text).replace("\n", "\\n").replace("\r", "\\r");
  }
}
