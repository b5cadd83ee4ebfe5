package sylva.parser.read.cfg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.Wta.Kind;
import sylva.parser.grammar.text.Weights;

/** Reads Tiburon's regular tree grammars, and its context-free variant. */
public final class RtgReader {
  private static final Pattern TOKEN =
      Pattern.compile("\"\"\"|\"[^\"]*\"|[()]|[^\\s()\"\\u00a0]+|\"");
  private static final Pattern TAIL =
      Pattern.compile(
          "(?:(?:(?<=[\\s)\"])|(?=#\\s*\\.?\\d[\\d.eE+-]*[dDfF]?\\s*(?:@|$)))#\\s*([^\\s@()]+))?\\s*(?:(?<=[\\s)\"\\d])@\\s*-?\\d+)?\\s*$");
  private static final Pattern TYPE = Pattern.compile("%\\s*TYPE\\s+(\\w+).*");

  private record Token(String text, int offset) {}

  private record Rule(Text line, String state, List<Token> right, double logWeight) {}

  private record Open(String label, List<Integer> children) {}

  private final Wta.Builder builder;
  private final Set<String> states = new HashSet<>();

  private RtgReader(String file) {
    builder = new Wta.Builder(file);
  }

  public static Wta read(Text file) {
    RtgReader reader = new RtgReader(file.name());
    String type = null;
    String start = null;
    List<Rule> rules = new ArrayList<>();
    for (Text line : file.lines()) {
      Matcher declared = TYPE.matcher(line.content().strip());
      if (start == null && declared.matches()) type = declared.group(1);
      String content = line.content().split("%", 2)[0];
      if (Unicode.strip(content.replace('\u001a', ' ')).isEmpty()) continue;
      if (start == null) {
        start = Unicode.strip(content);
      } else {
        rules.add(rule(line, content));
      }
    }
    if (start == null || rules.isEmpty()) {
      throw file.error(
          0, "this grammar has no rules; after the start state, write them as q -> S(a b) # 0.5");
    }
    for (Rule rule : rules) reader.states.add(rule.state());
    boolean flat =
        type != null
            ? type.equals("CFG")
            : rules.stream()
                    .allMatch(
                        rule -> rule.right().stream().noneMatch(token -> token.text().equals("(")))
                && rules.stream().anyMatch(rule -> rule.right().size() > 1);
    for (Rule rule : rules) {
      if (flat) {
        reader.add(rule, rule.state(), rule.right().stream().map(reader::leaf).toList());
      } else {
        reader.tree(rule);
      }
    }
    return reader.builder.build(
        reader.builder.state(Kind.TREE, start), false, ContextFree.FORMALISM);
  }

  private static Rule rule(Text line, String content) {
    int arrow = content.indexOf(" -> ") >= 0 ? content.indexOf(" -> ") + 1 : content.indexOf("->");
    String state = arrow < 0 ? "" : Unicode.strip(content.substring(0, arrow));
    if (!TOKEN.matcher(state).matches()) {
      throw line.error(0, "expected a rule: a state, ->, a tree, and perhaps # and a weight");
    }
    Matcher tail = TAIL.matcher(content);
    int mark =
        content.lastIndexOf('#') > arrow ? content.lastIndexOf('#') : content.lastIndexOf('@');
    int end =
        mark > arrow && tail.region(mark, content.length()).useTransparentBounds(true).matches()
            ? mark
            : content.length();
    List<Token> right = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(content).region(arrow + 2, end); token.find(); ) {
      if (token.group().equals("\"")) {
        throw line.error(
            token.start(), "this \" is not closed; a % starts a comment even within quotes");
      }
      right.add(new Token(token.group(), token.start()));
    }
    if (right.isEmpty()) throw line.error(end, "expected a right side; *e* is the empty one");
    return new Rule(
        line,
        state,
        right,
        end == content.length() || tail.group(1) == null
            ? 0
            : Weights.log(
                tail.group(1).replaceFirst("(?<=[\\d.])[dDfF]$", ""), line, tail.start(1)));
  }

  private void tree(Rule rule) {
    List<Token> tokens = rule.right();
    Deque<Open> open = new ArrayDeque<>();
    int at = 0;
    while (at < tokens.size()) {
      Token token = tokens.get(at++);
      int state;
      if (token.text().equals("(") || (token.text().equals(")") && open.isEmpty())) {
        throw rule.line().error(token.offset(), "expected a label or a state");
      }
      if (token.text().equals(")")) {
        Open node = open.pop();
        if (node.children().isEmpty()) {
          state = word(node.label());
        } else if (open.isEmpty() && at == tokens.size()) {
          add(rule, node.label(), node.children());
          return;
        } else {
          state = builder.fresh(Kind.PART, node.label() + "@" + rule.line().firstLine());
          builder.add(state, node.label(), node.children(), 0, rule.line().firstLine());
        }
      } else if (at < tokens.size() && tokens.get(at).text().equals("(")) {
        open.push(new Open(token.text(), new ArrayList<>()));
        at++;
        continue;
      } else {
        state = leaf(token);
      }
      if (!open.isEmpty()) {
        open.element().children().add(state);
      } else if (at < tokens.size()) {
        throw rule.line()
            .error(
                tokens.get(at).offset(), "a right side is one tree, then perhaps # and a weight");
      } else {
        add(rule, null, List.of(state));
      }
    }
    if (!open.isEmpty()) {
      throw rule.line()
          .error(tokens.get(0).offset(), "this tree is never closed; add the missing )");
    }
  }

  private void add(Rule rule, @Nullable String label, List<Integer> children) {
    builder.add(
        builder.state(Kind.TREE, rule.state()),
        label,
        children,
        rule.logWeight(),
        rule.line().firstLine());
  }

  private int leaf(Token token) {
    return states.contains(token.text())
        ? builder.state(Kind.TREE, token.text())
        : word(token.text());
  }

  private int word(String text) {
    return text.equals("*e*") || text.equals(Tree.EMPTY)
        ? builder.state(Kind.EMPTY, Tree.EMPTY)
        : builder.state(Kind.WORD, text);
  }
}
