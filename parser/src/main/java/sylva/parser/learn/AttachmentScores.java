package sylva.parser.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.trees.IndexedTree;
import sylva.logic.unicode.Unicode;

/**
 * The scores of the CoNLL 2018 shared task on Universal Dependencies. Each is the F1 of the words
 * that are right, punctuation included, and so their plain share where both sides have the same
 * words. Subtypes of relations do not count. Not thread-safe.
 */
public final class AttachmentScores {
  /** The relations of content words, which alone count in CLAS. */
  private static final Set<String> CONTENT =
      Set.of(
          ("nsubj obj iobj csubj ccomp xcomp obl vocative expl dislocated advcl advmod discourse nmod appos "
                  + "nummod acl amod conj fixed flat compound list parataxis orphan goeswith reparandum root dep")
              .split(" "));

  private static final int ROOT = -1;
  private static final int UNATTACHED = -2;

  /** The words of some consecutive dependency trees, numbered from 0 throughout. */
  public static final class Words {
    private final StringBuilder characters = new StringBuilder();
    private final List<WordAlignment.Word> words = new ArrayList<>();
    private final IntArrayList heads = new IntArrayList();
    private final List<String> relations = new ArrayList<>();
    private final List<String> tags = new ArrayList<>();

    public Words(List<Tree> trees) {
      trees.forEach(tree -> add(new IndexedTree(tree)));
    }

    private void add(IndexedTree tree) {
      int first = words.size();
      int start = 0;
      for (int rank = 0; rank < tree.wordCount(); rank++) {
        int node = tree.wordNode(rank);
        Map<String, String> attributes = tree.node(node).attributes();
        if (attributes.getOrDefault(Keys.TOKEN_PART, "1").equals("1")) {
          start = characters.length();
          attributes
              .getOrDefault(Keys.TOKEN, tree.word(node))
              .codePoints()
              .filter(c -> !Unicode.isSpace(c))
              .forEach(characters::appendCodePoint);
        }
        words.add(
            new WordAlignment.Word(
                tree.word(node), start, characters.length(), attributes.containsKey(Keys.TOKEN)));
        String relation = attributes.getOrDefault(Keys.DEPREL, Keys.NONE).split(":", 2)[0];
        int head = node == 0 ? -1 : tree.rank(tree.shape().parent(node));
        // Under the node that joins several roots hang also the words that have no head at all.
        heads.add(
            head >= 0 ? first + head : node > 0 && relation.equals(Keys.NONE) ? UNATTACHED : ROOT);
        relations.add(relation);
        tags.add(tree.label(node));
      }
    }

    /** Returns the length of the text, without white space. */
    public int characters() {
      return characters.length();
    }

    /** Tells whether the two are of one text, however they cut it into words and sentences. */
    public boolean spellTheSame(Words other) {
      return characters.compareTo(other.characters) == 0;
    }
  }

  /** These two count both sides. */
  private long words;

  private long contentWords;

  private long attached;
  private long labelled;
  private long labelledContent;
  private long tagged;

  /** Scores the words of a parse; with none, the gold ones just cost recall. */
  public void add(Words gold, Words parsed) {
    int[] partners =
        gold.spellTheSame(parsed)
            ? WordAlignment.byCharacters(gold.words, parsed.words)
            : gold.words.size() == parsed.words.size()
                ? IntStream.range(0, gold.words.size()).toArray()
                : WordAlignment.byForms(gold.words, parsed.words);
    words += gold.words.size() + parsed.words.size();
    contentWords +=
        Stream.concat(gold.relations.stream(), parsed.relations.stream())
            .filter(CONTENT::contains)
            .count();
    for (int word = 0; word < partners.length; word++) {
      int partner = partners[word];
      if (partner < 0) continue;
      if (gold.tags.get(word).equals(parsed.tags.get(partner))) tagged++;
      int head = gold.heads.get(word);
      boolean sameHead =
          head >= 0
              ? partners[head] >= 0 && partners[head] == parsed.heads.get(partner)
              : head == ROOT && parsed.heads.get(partner) == ROOT;
      if (!sameHead) continue;
      attached++;
      if (!gold.relations.get(word).equals(parsed.relations.get(partner))) continue;
      labelled++;
      if (CONTENT.contains(gold.relations.get(word))) labelledContent++;
    }
  }

  public double uas() {
    return f1(attached, words);
  }

  public double las() {
    return f1(labelled, words);
  }

  public double clas() {
    return f1(labelledContent, contentWords);
  }

  public double upos() {
    return f1(tagged, words);
  }

  private static double f1(long right, long onBothSides) {
    return onBothSides == 0 ? 0 : 200.0 * right / onBothSides;
  }
}
