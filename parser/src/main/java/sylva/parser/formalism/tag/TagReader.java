package sylva.parser.formalism.tag;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.core.Tree;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarSource;
import sylva.parser.grammar.text.Weights;

/**
 * Reads a tree-adjoining grammar. Each inner node of an elementary tree gets a state for what it is
 * before adjunction, and one for after. The initial trees with root X are the rules of the state X,
 * and the auxiliary ones those of X*.
 */
public final class TagReader {
  public static final String HEADER = "sylva-tag";

  private static final int VERSION = 1;
  private static final int DEEPEST = 1000;
  private static final Pattern NAME = Pattern.compile("\\s*+([^\\s():]++)\\s*+:");
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+([()]|\"(?:[^\"\\\\]|\\\\.)++\"(?![^\\s()])|'[^']++'(?![^\\s()])|[^\\s()]++)");
  private static final Pattern MARKED = Pattern.compile("(.+?)(?:@NA)?([!↓*])(?:@NA)?");

  /** A node as it is written, and where. */
  private record Node(String text, int offset, List<Node> children) {}

  private record Elementary(
      String name, Node root, boolean auxiliary, double logWeight, Text line) {}

  private final Wta.Builder builder;
  private final Map<String, Elementary> trees = new LinkedHashMap<>();
  private final Set<String> adjoinable = new HashSet<>();

  private TagReader(Text file) {
    builder = new Wta.Builder(file.name());
  }

  /** Reads a file that starts with this format's header. */
  public static Optional<Wta> read(GrammarSource source) {
    return source.hasHeader(HEADER)
        ? Optional.of(read(source.file(), source.lines(), source.versioned(HEADER, VERSION)))
        : Optional.empty();
  }

  private static Wta read(Text file, List<Text> lines, List<Text> content) {
    TagReader reader = new TagReader(file);
    Text startLine = null;
    for (Text line : content.subList(1, content.size())) {
      List<String> words = Unicode.tokens(line.content());
      if (words.size() != 2 || !words.get(0).equals("start") || words.get(1).startsWith(":")) {
        reader.tree(line);
      } else if (startLine != null) {
        throw line.error(0, "the start is named in line " + startLine.firstLine() + " already");
      } else {
        startLine = line;
      }
    }
    if (startLine == null) {
      throw content.get(0).error(0, "the grammar names no start; add a line such as: start S");
    }
    String start = Unicode.tokens(startLine.content()).get(1);
    if (reader.trees.values().stream()
        .noneMatch(tree -> !tree.auxiliary() && label(tree.root()).equals(start))) {
      throw startLine.errorAt(start, "no initial tree has the root " + start);
    }
    reader.trees.values().forEach(reader::add);
    return Feet.withYields(
        reader.builder.build(
            reader.builder.state(Wta.Kind.TREE, start), false, TreeAdjoining.FORMALISM),
        (rule, problem) -> lines.get((int) rule.line() - 1).error(0, problem));
  }

  private void tree(Text line) {
    Matcher name = NAME.matcher(line.content());
    if (!name.lookingAt()) {
      throw line.error(
          0, "expected a name, a colon and a tree, as in likes: (S NP! (VP (V likes) NP!))");
    }
    if (trees.containsKey(name.group(1))) {
      throw line.error(
          name.start(1),
          "line "
              + trees.get(name.group(1)).line().firstLine()
              + " has a tree of this name already");
    }
    Matcher tokens = TOKEN.matcher(line.content()).region(name.end(), line.content().length());
    if (!next(tokens, line).equals("(")) {
      throw line.error(tokens.regionStart() - 1, "expected a tree in brackets");
    }
    List<Node> feet = new ArrayList<>();
    Node root = inner(tokens, line, feet, 1);
    if (feet.size() > 1) {
      throw line.error(
          feet.get(1).offset(), "a tree has at most one foot; if this is a word, put it in quotes");
    }
    if (feet.size() == 1 && !marked(feet.get(0)).group(1).equals(label(root))) {
      throw line.error(
          feet.get(0).offset(),
          "a foot has the label of its tree's root, "
              + label(root)
              + "; if this is a word, put it in quotes");
    }
    if (!feet.isEmpty()) adjoinable.add(label(root));
    trees.put(
        name.group(1),
        new Elementary(
            name.group(1), root, !feet.isEmpty(), weight(line, tokens.regionStart()), line));
  }

  private static double weight(Text line, int from) {
    String rest = Unicode.strip(line.content().substring(from).replaceFirst("#.*", ""));
    if (rest.isEmpty()) return 0;
    int offset = line.content().indexOf(rest, from);
    if (!rest.startsWith("[") || !rest.endsWith("]")) {
      throw line.error(
          offset,
          rest.startsWith(")")
              ? "this ) closes nothing; remove it"
              : "expected a weight in square brackets, or the end of the line");
    }
    return Weights.log(rest.substring(1, rest.length() - 1).strip(), line, offset + 1);
  }

  private static String next(Matcher tokens, Text line) {
    if (!tokens.lookingAt()) {
      throw line.error(
          line.content().length(), "the tree is not closed; it must stand on one line");
    }
    String token = tokens.group(1);
    tokens.region(tokens.end(), line.content().length());
    return token;
  }

  /** Reads a node whose bracket has just been opened. */
  private static Node inner(Matcher tokens, Text line, List<Node> feet, int depth) {
    String label = next(tokens, line);
    Node node = new Node(label, tokens.regionStart() - label.length(), new ArrayList<>());
    if (depth > DEEPEST) {
      throw line.error(
          node.offset(),
          "an elementary tree may be " + DEEPEST + " nodes deep, which is the limit");
    }
    if (label.equals("(") || label.equals(")") || label(node).isEmpty()) {
      throw line.error(node.offset(), "expected a label");
    }
    if (label(node).matches(".+(@([A-Za-z]A.*|[nos]a)|[!↓*])")) {
      throw line.error(
          node.offset(),
          "an inner node may be marked @NA or @OA; ! and * mark leaves, and selective adjunction is not available");
    }
    for (String token = next(tokens, line); !token.equals(")"); token = next(tokens, line)) {
      Node child =
          token.equals("(")
              ? inner(tokens, line, feet, depth + 1)
              : new Node(token, tokens.regionStart() - token.length(), List.of());
      if (token.matches("[^\"'].*(@OA[!*]|[!*]@OA)")) {
        throw line.error(child.offset(), "nothing adjoins at a foot or a substitution node");
      }
      if (mark(child).equals("*")) feet.add(child);
      node.children().add(child);
    }
    if (node.children().isEmpty()) {
      throw line.error(
          node.offset(), "this node has no children; for an empty leaf, write (" + label + " ε)");
    }
    return node;
  }

  private static String label(Node inner) {
    return inner.text().replaceFirst("@[NO]A$", "");
  }

  private static Matcher marked(Node leaf) {
    Matcher parts = MARKED.matcher(leaf.text());
    if (!parts.matches()) throw new IllegalArgumentException("no mark: " + leaf.text());
    return parts;
  }

  /** Returns ! for a substitution node, * for a foot, and otherwise nothing. */
  private static String mark(Node node) {
    return node.children().isEmpty() && MARKED.matcher(node.text()).matches()
        ? marked(node).group(2).replace('↓', '!')
        : "";
  }

  private void add(Elementary tree) {
    int trees = builder.state(Wta.Kind.TREE, label(tree.root()) + (tree.auxiliary() ? "*" : ""));
    add(
        trees,
        List.of(state(tree, tree.root(), "0")),
        tree.logWeight(),
        tree,
        Map.of(Wta.Production.NAME, tree.name()));
  }

  private int state(Elementary tree, Node node, String address) {
    String name = tree.name() + ":" + address;
    Map<String, String> site = Map.of(TreeAdjoining.ADDRESS, address);
    if (mark(node).equals("*")) return builder.state(Wta.Kind.HOLE, label(tree.root()));
    if (mark(node).equals("!")) {
      return add(
          builder.state(Wta.Kind.PART, name),
          List.of(builder.state(Wta.Kind.TREE, marked(node).group(1))),
          0,
          tree,
          site);
    }
    if (node.children().isEmpty()) return leaf(node.text());
    List<Integer> children = new ArrayList<>();
    for (Node child : node.children()) {
      children.add(
          state(tree, child, (address.equals("0") ? "" : address + ".") + (children.size() + 1)));
    }
    int before = builder.state(Wta.Kind.PART, name);
    builder.add(before, label(node), children, 0, tree.line().firstLine());
    boolean obligatory = node.text().endsWith("@OA");
    if (node.text().endsWith("@NA") || (!obligatory && !adjoinable.contains(label(node)))) {
      return before;
    }
    int after = builder.state(Wta.Kind.PART, name + "+");
    if (!obligatory) builder.add(after, null, List.of(before), 0, tree.line().firstLine());
    builder.state(Wta.Kind.HOLE, label(node));
    return add(
        after, List.of(builder.state(Wta.Kind.TREE, label(node) + "*"), before), 0, tree, site);
  }

  private int leaf(String text) {
    if (text.equals(Tree.EMPTY)) return builder.state(Wta.Kind.EMPTY, Tree.EMPTY);
    char first = text.charAt(0);
    boolean quoted =
        text.length() > 2
            && (first == '"' || first == '\'')
            && text.charAt(text.length() - 1) == first;
    String word = quoted ? text.substring(1, text.length() - 1) : text;
    return builder.state(
        Wta.Kind.WORD, quoted && first == '"' ? word.replaceAll("\\\\(.)", "$1") : word);
  }

  private int add(
      int state,
      List<Integer> children,
      double logWeight,
      Elementary tree,
      Map<String, String> notes) {
    builder.add(state, null, children, logWeight, tree.line().firstLine());
    builder.amend(rule -> rule.noting(notes));
    return state;
  }
}
