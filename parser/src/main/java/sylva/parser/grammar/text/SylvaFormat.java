package sylva.parser.grammar.text;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import sylva.logic.core.Tree;
import sylva.logic.formula.Names;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.FanOuts;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.grammar.Wta.Production;
import sylva.parser.graph.Yield;

/** Sylva's own grammar format, as {@code docs/formats.md} describes it. It can hold any grammar. */
public final class SylvaFormat {
  public static final String HEADER = "sylva-grammar";

  /**
   * Version 2 adds yields, feet and plugging. A grammar without those is still written as version
   * 1.
   */
  private static final int VERSION = 2;

  private static final String DISCONTINUOUS = "order yields";
  private static final String KEYWORD_INITIALS = "ekosu";
  private static final String SIGILS = "@$?";

  private final Wta.Builder builder;
  private Text line;
  private int at;
  private int start = -1;
  private int version;
  private boolean discontinuous;
  private boolean shapes;
  private boolean ended;
  private boolean hasRules;

  private SylvaFormat(Text file) {
    builder = new Wta.Builder(file.name());
    line = file;
  }

  public static void write(Wta grammar, Writer out) throws IOException {
    out.write(
        HEADER
            + " "
            + (grammar.discontinuous() || grammar.isTreeAdjoining() ? VERSION : 1)
            + "\nstart "
            + symbol(grammar.state(grammar.start()))
            + "\n");
    if (grammar.discontinuous()) out.write(DISCONTINUOUS + "\n");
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

  /** Returns a space and the rule's yield, if the rule needs one. */
  public static String pieces(Wta grammar, Production rule) {
    return grammar.discontinuous() && rule.pieces() != null ? " {" + rule.pieces() + "}" : "";
  }

  /** Returns a rule without its weight. */
  public static String rule(Wta grammar, Production rule) {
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

  private static boolean isBare(int c) {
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

  public static Wta read(Text file, List<Text> lines) {
    SylvaFormat reader = new SylvaFormat(file);
    lines.forEach(reader::line);
    if (!reader.ended) {
      throw file.error(
          file.content().stripTrailing().length(),
          "the grammar is cut short: its last line must say end");
    }
    if (reader.start < 0) {
      throw file.error(0, "the grammar names no start; add a line such as: start S");
    }
    Wta grammar =
        reader.builder.build(reader.start, reader.shapes).discontinuous(reader.discontinuous);
    FanOuts.Blame blame = (rule, problem) -> lines.get((int) rule.line() - 1).error(0, problem);
    if (reader.discontinuous) {
      FanOuts.check(grammar, blame);
      FanOuts.checkOrder(grammar, blame);
    }
    if (reader.version == 1 || reader.discontinuous) return grammar;
    for (Production rule : grammar.productions()) {
      Wta.State first = grammar.state(rule.children().get(0));
      if (grammar.plugs(rule) && first.isLeaf() && first.kind() != Kind.HOLE) {
        throw blame.of(rule, "these children need a label, unless the first has a foot");
      }
    }
    return FanOuts.ofContexts(grammar, blame);
  }

  private void line(Text next) {
    line = next;
    at = 0;
    int first = peek();
    if (first < 0 || first == '#' || first == 0x1a) return;
    if (ended) throw line.error(0, "text after the line that says end");
    // Most lines are rules, and splitting each into words would take a tenth of the time.
    List<String> words =
        version > 0 && KEYWORD_INITIALS.indexOf(first) < 0
            ? List.of()
            : Unicode.tokens(line.content());

    String keyword = words.size() > 1 && !words.get(1).equals("->") ? words.get(0) : "";
    if (version == 0) {
      version = words.size() == 2 ? Numbers.parseNatural(words.get(1)) : -1;
      if (version < 1 || version > VERSION) {
        throw line.error(
            0,
            "this Sylva reads up to version "
                + VERSION
                + " of its grammar format, and the file has another; upgrade Sylva");
      }
    } else if (words.size() == 2 && String.join(" ", words).equals(DISCONTINUOUS)) {
      if (version == 1) {
        throw line.error(0, "this line needs version 2; start with " + HEADER + " 2");
      }
      if (hasRules) throw line.error(0, "this line stands before all rules");
      discontinuous = true;
    } else if (words.size() == 1 && words.get(0).equals("end")) {
      ended = true;
    } else if (keyword.equals("unknown") && words.equals(List.of("unknown", "shapes"))) {
      shapes = true;
    } else if (keyword.equals("start")) {
      start = start();
    } else if (keyword.equals("known")) {
      known();
    } else {
      rule();
    }
  }

  private int start() {
    at += "start".length();
    int state = symbol();
    if (builder.kind(state).isLeaf() || builder.kind(state) == Kind.LIST || peek() >= 0) {
      throw line.error(0, "the start is one state that derives trees");
    }
    return state;
  }

  private void known() {
    at += "known".length();
    if (!builder.kind(symbol()).isLeaf() || peek() >= 0) {
      throw line.error(0, "known takes one word in quotes, or one shape");
    }
  }

  private void rule() {
    int state = symbol();
    Kind kind = builder.kind(state);
    if (kind.isLeaf()) throw line.error(0, "the left side of a rule is a state");
    if (peek() < 0 || !line.content().startsWith("->", at)) throw line.error(at, "expected ->");
    at += 2;
    int right = at;
    String label = peek() < 0 || SIGILS.indexOf(peek()) >= 0 ? null : name();
    if (label != null && peek() == '(') {
      at++;
    } else {
      label = null;
      at = right;
    }
    List<Integer> children = new ArrayList<>();
    do {
      boolean mayFollowList = discontinuous && children.size() == 1;
      if (!mayFollowList
          && !children.isEmpty()
          && (builder.kind(children.get(0)) == Kind.LIST
              || builder.kind(children.get(children.size() - 1)) == Kind.LIST)) {
        throw line.error(at, "a list state stands only last in a right side");
      }
      children.add(symbol());
    } while (peek() >= 0 && peek() != '[' && peek() != ')');
    if (label != null && (peek() != ')' || kind == Kind.LIST)) {
      throw line.error(
          at, kind == Kind.LIST ? "the rule of a list state makes no node" : "expected )");
    }
    if (label == null
        && kind != Kind.LIST
        && (children.size() > (mayHaveFeet() ? 2 : 1)
            || builder.kind(children.get(children.size() - 1)) == Kind.LIST)) {
      throw line.error(right, "these children need a label, as in S -> S(NP VP)");
    }
    if (label != null) at++;
    hasRules = true;
    int braces = discontinuous ? line.content().indexOf('{', at) : -1;
    builder.add(
        state,
        label,
        children,
        weight(braces < 0 ? line.content().length() : braces),
        line.firstLine());
    if (braces >= 0) builder.amend(rule -> rule.with(pieces(braces, children.size())));
  }

  private boolean mayHaveFeet() {
    return version > 1 && !discontinuous;
  }

  private Yield pieces(int from, int children) {
    String written = Unicode.strip(line.content().substring(from + 1));
    List<String> tokens = Unicode.tokens(written.replace("}", " } ").replace(",", " , "));
    boolean sound = tokens.size() > 1 && tokens.get(tokens.size() - 1).equals("}");
    int[] parts = new int[Math.max(0, tokens.size() - 1)];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Numbers.parseNatural(tokens.get(i));
      sound &=
          tokens.get(i).equals(",")
              ? i > 0 && i < parts.length - 1 && parts[i - 1] >= 0
              : parts[i] >= 0 && parts[i] < children;
      if (parts[i] < 0) parts[i] = Yield.GAP;
    }
    if (!sound) {
      throw line.error(
          from,
          "expected a yield, such as {0 1 , 0}: children counted from 0, with commas between the pieces");
    }
    return new Yield(parts);
  }

  private double weight(int end) {
    String rest = Unicode.strip(line.content().substring(at, end));
    if (rest.isEmpty()) return 0;
    if (rest.endsWith("}")) {
      throw line.error(
          line.content().lastIndexOf('}'),
          "a yield needs the line " + DISCONTINUOUS + " before the rules");
    }
    if (!rest.startsWith("[") || !rest.endsWith("]")) {
      throw line.error(
          line.content().indexOf(rest, at),
          "expected a weight in square brackets, or the end of the line");
    }
    return Weights.log(
        rest.substring(1, rest.length() - 1), line, line.content().indexOf('[', at) + 1);
  }

  private int symbol() {
    int next = peek();
    if (next == '"') return builder.state(Kind.WORD, name());
    if (next < 0 || SIGILS.indexOf(next) < 0) {
      String name = name();
      return builder.state(name.equals(Tree.EMPTY) ? Kind.EMPTY : Kind.TREE, name);
    }
    if (mayHaveFeet() && line.content().startsWith("$*", at)) {
      at += 2;
      return builder.state(Kind.HOLE, name());
    }
    boolean part = line.content().startsWith("$$", at);
    at += part ? 2 : 1;
    return builder.state(
        next == '@' ? Kind.LIST : next == '?' ? Kind.SHAPE : part ? Kind.PART : Kind.TREE, name());
  }

  private String name() {
    String content = line.content();
    boolean quoted = peek() == '"';
    int from = at;
    if (!quoted) {
      while (at < content.length() && isBare(content.charAt(at))) at++;
      if (at == from) throw line.error(at, "expected a state, or a word in quotes");
      return content.substring(from, at);
    }
    int close = content.indexOf('"', from + 1);
    if (close > 0 && content.lastIndexOf('\\', close) < from) {
      at = close + 1;
      return content.substring(from + 1, close);
    }
    StringBuilder name = new StringBuilder();
    for (at++; at < content.length() && content.charAt(at) != '"'; at++) {
      boolean escaped = content.charAt(at) == '\\' && at + 1 < content.length();
      char c = content.charAt(escaped ? ++at : at);
      name.append(escaped && c == 'n' ? '\n' : escaped && c == 'r' ? '\r' : c);
    }
    if (at++ == content.length()) throw line.error(from, "this \" is not closed");
    return name.toString();
  }

  private int peek() {
    String content = line.content();
    while (at < content.length() && Unicode.isSpace(content.charAt(at))) at++;
    return at == content.length() ? -1 : content.charAt(at);
  }
}
