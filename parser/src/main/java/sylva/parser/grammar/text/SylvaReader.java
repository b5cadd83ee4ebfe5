package sylva.parser.grammar.text;

import static sylva.parser.grammar.text.SylvaFormat.DISCONTINUOUS;
import static sylva.parser.grammar.text.SylvaFormat.HEADER;
import static sylva.parser.grammar.text.SylvaFormat.SIGILS;
import static sylva.parser.grammar.text.SylvaFormat.VERSION;
import static sylva.parser.grammar.text.SylvaFormat.isBare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import sylva.logic.core.Tree;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.graph.Yield;

/** Reads every version of {@link SylvaFormat}. */
public final class SylvaReader {
  private static final String KEYWORD_INITIALS = "efkosu";

  private final Wta.Builder builder;
  private Text line;
  private int at;
  private int start = -1;
  private int version;
  private final List<Formalism> formalisms;
  private Formalism formalism;

  /** That of the formalism. */
  private Formalism.Syntax syntax;

  private boolean shapes;
  private boolean ended;
  private boolean hasRules;

  private SylvaReader(Text file, List<Formalism> formalisms) {
    this.formalisms = formalisms;
    formalism = first(formalisms, each -> each.since() == 1);
    syntax = formalism.syntax();
    builder = new Wta.Builder(file.name());
    line = file;
  }

  private static Formalism first(List<Formalism> formalisms, Predicate<Formalism.Syntax> test) {
    return formalisms.stream().filter(each -> test.test(each.syntax())).findFirst().orElseThrow();
  }

  private void choose(Predicate<Formalism.Syntax> test) {
    formalism = first(formalisms, test);
    syntax = formalism.syntax();
  }

  /** Reads a grammar of any of some formalisms. */
  public static Wta read(GrammarSource source, List<Formalism> formalisms) {
    Text file = source.file();
    List<Text> lines = source.lines();
    SylvaReader reader = new SylvaReader(file, formalisms);
    lines.forEach(reader::line);
    if (!reader.ended) {
      throw file.error(
          file.content().stripTrailing().length(),
          "the grammar is cut short: its last line must say end");
    }
    if (reader.start < 0) {
      throw file.error(0, "the grammar names no start; add a line such as: start S");
    }
    return reader.formalism.checked(
        reader.builder.build(reader.start, reader.shapes, reader.formalism),
        (rule, problem) -> lines.get((int) rule.line() - 1).error(0, problem));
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
      // Version 2 names no formalism: it has feet, unless a line gives it yields.
      if (version == 2) choose(each -> each.since() == 2 && each.holes());
    } else if (version > 2 && keyword.equals("formalism")) {
      formalism(words);
    } else if (words.size() == 2 && String.join(" ", words).equals(DISCONTINUOUS)) {
      if (version == 1) {
        throw line.error(0, "this line needs version 2; start with " + HEADER + " 2");
      }
      if (hasRules) throw line.error(0, "this line stands before all rules");
      choose(Formalism.Syntax::yields);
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

  private void formalism(List<String> words) {
    if (hasRules || start >= 0) {
      throw line.error(0, "this line stands before the start and all rules");
    }
    List<String> names = formalisms.stream().map(each -> each.syntax().name()).toList();
    if (words.size() > 2 || !names.contains(words.get(1))) {
      throw line.errorAt(
          words.get(1),
          "this Sylva knows the formalisms "
              + String.join(", ", names)
              + "; for another, upgrade Sylva");
    }
    choose(each -> each.name().equals(words.get(1)));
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
      boolean mayFollowList = syntax.yields() && children.size() == 1;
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
        && (children.size() > (syntax.holes() ? 2 : 1)
            || builder.kind(children.get(children.size() - 1)) == Kind.LIST)) {
      throw line.error(right, "these children need a label, as in S -> S(NP VP)");
    }
    if (label != null) at++;
    hasRules = true;
    int sign = version > 2 ? line.content().indexOf('@', at) : -1;
    int end = sign < 0 ? line.content().length() : sign;
    int braces = syntax.yields() ? line.content().substring(0, end).indexOf('{', at) : -1;
    builder.add(state, label, children, weight(braces < 0 ? end : braces), line.firstLine());
    if (braces >= 0) builder.amend(rule -> rule.with(pieces(braces, end, children.size())));
    if (sign >= 0) builder.amend(rule -> rule.noting(notes(sign)));
  }

  private Map<String, String> notes(int from) {
    Map<String, String> notes = new HashMap<>();
    for (at = from; peek() >= 0; ) {
      int equals = line.content().indexOf('=', at);
      String key = equals < 0 ? "" : line.content().substring(at, equals);
      if (!key.matches("@[a-z]+") || notes.containsKey(key.substring(1))) {
        throw line.error(at, "expected a note with a key of its own, such as @name=likes");
      }
      at = equals + 1;
      notes.put(key.substring(1), name());
    }
    return Map.copyOf(notes);
  }

  private Yield pieces(int from, int end, int children) {
    String written = Unicode.strip(line.content().substring(from + 1, end));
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
    if (syntax.holes() && line.content().startsWith("$*", at)) {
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
