package sylva.parser.grammar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Numbering;
import sylva.logic.core.InputException;
import sylva.parser.grammar.Wta.Production;

/**
 * Turns a grammar into one whose terminals are words with their tags, where a word's tag is the
 * label above it. Each state that makes just a word under a tag also makes, with weight 1, a leaf
 * for any other word with that tag.
 */
public final class Tagging {
  /** No word or label has this, since it ends a line. */
  private static final String SEPARATOR = "\n";

  private final Wta grammar;
  private final Numbering<Wta.State> states = new Numbering<>();

  private final ParentLabels above;

  private Tagging(Wta grammar) {
    this.grammar = grammar;
    grammar.states().forEach(states::add);
    above = new ParentLabels(grammar);
  }

  /** The rules keep their numbers. Throws if some rule's word may stand under several labels. */
  public static Wta of(Wta grammar) {
    return new Tagging(grammar).tagged();
  }

  /**
   * Returns the leaf that a word with a tag is read as in such a grammar, or -1 if it lacks the
   * tag.
   */
  public static int terminal(Binarized tagged, String word, String tag, @Nullable String unknown) {
    for (String known : Arrays.asList(word, Binarized.unescaped(word), unknown)) {
      int leaf = known == null ? -1 : tagged.leaf(Wta.Kind.WORD, known + SEPARATOR + tag);
      if (leaf >= 0) return leaf;
    }
    return tagged.leaf(Wta.Kind.SHAPE, SEPARATOR + tag);
  }

  /** Returns the tags that a word alone can have in such a grammar. */
  public static List<String> tags(Wta tagged) {
    return tagged.states().stream()
        .map(Wta.State::name)
        .filter(name -> name.startsWith(SEPARATOR))
        .map(name -> name.substring(SEPARATOR.length()))
        .toList();
  }

  private boolean isWord(int state) {
    return grammar.state(state).kind() == Wta.Kind.WORD;
  }

  private Wta tagged() {
    List<Production> rules = new ArrayList<>();
    Map<List<Object>, Production> others = new LinkedHashMap<>();
    for (Production rule : grammar.productions()) {
      Set<String> tags = above.of(rule, grammar.plugs(rule) ? 1 : 0);
      if (tags.isEmpty() || rule.children().stream().noneMatch(this::isWord)) {
        rules.add(rule);
        continue;
      }
      if (tags.size() > 1) {
        throw new InputException(
            grammar.file()
                + ":"
                + rule.line()
                + ": this rule's word may stand under "
                + String.join(" or ", tags)
                + ", so the grammar cannot take tagged input");
      }
      String tag = tags.iterator().next();
      rules.add(
          rule.with(
              rule.children().stream()
                  .map(
                      child ->
                          isWord(child)
                              ? leaf(Wta.Kind.WORD, grammar.state(child).name(), tag)
                              : child)
                  .toList()));
      if (rule.children().size() == 1 && rule.logWeight() > Double.NEGATIVE_INFINITY) {
        others.computeIfAbsent(
            List.of(rule.state(), tag),
            key -> rule.with(List.of(leaf(Wta.Kind.SHAPE, "", tag))).weighing(0));
      }
    }
    BitSet classes = classes(others.values());
    others.values().stream().filter(rule -> !classes.get(rule.state())).forEach(rules::add);
    return grammar.withStates(states.values()).with(rules);
  }

  private int leaf(Wta.Kind kind, String word, String tag) {
    return states.add(new Wta.State(kind, word + SEPARATOR + tag));
  }

  /**
   * Returns the states that only other tags' states lead to, by chain rules. A new word would count
   * twice there.
   */
  private BitSet classes(Collection<Production> lexical) {
    BitSet tags = new BitSet();
    lexical.forEach(rule -> tags.set(rule.state()));
    BitSet classes = (BitSet) tags.clone();
    classes.clear(grammar.start());
    for (Production rule : grammar.productions()) {
      if (rule.label() != null || rule.children().size() > 1 || !tags.get(rule.state())) {
        rule.children().forEach(classes::clear);
      }
    }
    return classes;
  }
}
