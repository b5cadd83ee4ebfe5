package sylva.logic.dialect.tregex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.dialect.tregex.TregexPattern.Description;
import sylva.logic.dialect.tregex.TregexPattern.Group;
import sylva.logic.dialect.tregex.TregexPattern.Reference;
import sylva.logic.formula.Comparison.Datum;
import sylva.logic.formula.Comparison.Part;
import sylva.logic.formula.Formula;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.Labels;
import sylva.logic.formula.Regexes;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/** Reads the symbols and node descriptions of a Tregex pattern. */
final class TregexScanner {
  private static final String NOT_IN_NAMES = "()/|@!#%&=?[]><~.,$:{};";

  private final Text text;
  private final String content;
  private final int end;
  int at;

  TregexScanner(Text text, int from, int to) {
    this.text = text;
    this.content = text.content();
    this.at = from;
    this.end = to;
  }

  /** Skips space, and returns the next character, or -1. */
  int peek() {
    while (at < end && Unicode.isSpace(content.charAt(at))) at++;
    return at < end ? content.charAt(at) : -1;
  }

  boolean accept(String symbol) {
    boolean found = peek() >= 0 && at + symbol.length() <= end && content.startsWith(symbol, at);
    if (found) at += symbol.length();
    return found;
  }

  void expect(String symbol) {
    if (!accept(symbol)) throw expected(symbol);
  }

  InputException expected(String what) {
    String found =
        peek() < 0 ? "the pattern ends" : "found " + Character.toString(content.codePointAt(at));
    return error(at, "expected " + what + ", but " + found);
  }

  InputException error(int offset, String problem) {
    return text.error(offset, problem);
  }

  /** Reads the symbol of a relation, if one is next. */
  @Nullable String relation() {
    for (String symbol : TregexRelation.SYMBOLS) {
      if (accept(symbol)) return symbol;
    }
    return null;
  }

  /** Reads a number, or returns -1 if none is next. */
  int number() {
    peek();
    int from = at;
    while (at < end && content.charAt(at) >= '0' && content.charAt(at) <= '9') at++;
    return at - from > 9 ? Integer.MAX_VALUE : Numbers.parseNatural(content.substring(from, at));
  }

  /** Reads the test of a chain such as {@code <+(VP)}. */
  Formula chain() {
    String close = accept("(") ? ")" : accept("[") ? "]" : "";
    int offset = at;
    Description link = description();
    if (link.reference() != Reference.NONE || link.name() != null || !link.groups().isEmpty()) {
      throw error(offset, "a chain takes only a test of the label");
    }
    if (!close.isEmpty()) expect(close);
    return link.negated() ? Formula.not(link.test()) : link.test();
  }

  Description description() {
    boolean negated = accept("!");
    boolean basic = accept("@");
    if (peek() == '=' && !content.startsWith("==", at) && accept("=")) {
      return new Description(
          negated, Formula.TRUE, null, Reference.SAME_NODE, name("a name"), List.of(), null);
    }
    if (accept("~")) {
      return new Description(
          negated,
          Formula.TRUE,
          null,
          basic ? Reference.SAME_CATEGORY : Reference.SAME_LABEL,
          name("a name"),
          List.of(),
          binding());
    }
    Part part = basic ? Part.BASIC_CATEGORY : Part.WHOLE;
    String regex = "";
    Set<String> categories = null;
    Formula test;
    if (peek() == '/') {
      int open = at;
      at = text.closing(open, text.content().length()) + 1;
      if (at > end) throw error(open, "this regex is not closed; end it with /");
      regex = content.substring(open + 1, at - 1);
      test = regex(regex, basic, open);
    } else {
      List<String> names = labels();
      if (names.equals(List.of("__")) || names.equals(List.of("_ROOT_"))) {
        test = names.get(0).equals("__") ? Formula.TRUE : Formula.ROOT;
      } else {
        categories = names.stream().map(Labels::basicCategory).collect(Collectors.toSet());
        test =
            basic
                ? categories(names)
                : Formula.junction(
                    Formula.Op.OR,
                    names.stream()
                        .map(name -> Formula.passes(LabelTest.exact(LabelTest.LABEL, name)))
                        .toList());
      }
    }
    return new Description(
        negated, test, categories, Reference.NONE, "", groups(part, regex), binding());
  }

  private List<String> labels() {
    String what = "a label, a /regex/ or __";
    if (peek() >= '0' && peek() <= '9') {
      throw error(at, "a label that starts with a digit needs a regex, as in /^10$/");
    }
    List<String> names = new ArrayList<>(List.of(name(what)));
    while (at < end && content.charAt(at) == '|') {
      // Tregex passes over empty alternatives, as in A||B and (A|).
      int after = at;
      while (after < end && content.charAt(after) == '|') after++;
      if (after < end && !inName(content.charAt(after)) && content.charAt(after) != ')') break;
      at = after;
      if (at < end && inName(content.charAt(at))) names.add(name(what));
    }
    return names;
  }

  private Formula categories(List<String> names) {
    String any = names.stream().map(Regexes::literal).collect(Collectors.joining("|", "^(?:", ")"));
    boolean plain =
        names.stream()
            .allMatch(name -> name.chars().noneMatch(c -> Labels.BASIC_CUTS.indexOf(c) >= 0));
    return regex(any + (plain ? "(?:$|[-=|#^~_\\[])" : "$"), !plain, at);
  }

  private Formula regex(String regex, boolean basic, int offset) {
    try {
      return Formula.passes(
          basic
              ? LabelTest.onBasicCategory(regex)
              : LabelTest.regex(LabelTest.LABEL, regex, false));
    } catch (PatternSyntaxException e) {
      throw error(offset + 1 + Math.max(0, e.getIndex()), "bad regex: " + e.getDescription());
    }
  }

  private List<Group> groups(Part part, String regex) {
    List<Group> groups = new ArrayList<>();
    while (accept("#")) {
      int offset = at;
      int group = number();
      if (group < 0) throw expected("the number of a group, as in /(a)/#1%v");
      if (!regex.isEmpty() && group > Pattern.compile(regex).matcher("").groupCount()) {
        throw error(offset, "the regex has no group " + group);
      }
      expect("%");
      groups.add(
          new Group(name("a variable"), new Datum(part, regex, regex.isEmpty() ? 0 : group)));
    }
    return groups;
  }

  private @Nullable String binding() {
    return peek() == '=' && !content.startsWith("==", at) && accept("=")
        ? name("a name (a label with = in it needs a regex)")
        : null;
  }

  private String name(String what) {
    peek();
    int from = at;
    while (at < end && inName(content.charAt(at))) at++;
    if (at == from) throw expected(what);
    return content.substring(from, at);
  }

  private static boolean inName(char c) {
    return !Unicode.isSpace(c) && NOT_IN_NAMES.indexOf(c) < 0;
  }
}
