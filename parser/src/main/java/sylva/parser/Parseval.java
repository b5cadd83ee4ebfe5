package sylva.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Labels;
import sylva.logic.support.Shape;
import sylva.parser.learn.Cleaning;

/**
 * PARSEVAL scores, as EVALB gives them with COLLINS.prm, except that no outer {@code ROOT} counts,
 * the gold tags decide what is punctuation, and a missing parse costs recall. Add the sentences,
 * then read the percentages. Not thread-safe.
 */
public final class Parseval {
  private static final Set<String> PUNCTUATION = Set.of(",", ":", ".", "``", "''");

  private long sentences;
  private long missing;
  private long otherWords;
  private long goldBrackets;
  private long testBrackets;
  private long matched;
  private long exact;
  private long crossings;
  private long words;
  private long tagged;

  /** Starts with no sentences. */
  public Parseval() {}

  /**
   * Adds a sentence. Throws {@link InputException} if the two trees have different numbers of
   * words.
   */
  public void add(Tree gold, Tree test) {
    Bracketing wanted = new Bracketing(gold);
    Bracketing found = new Bracketing(test);
    if (wanted.tags.size() != found.tags.size()) {
      throw new InputException(
          "the gold tree has "
              + wanted.tags.size()
              + " words and the parse has "
              + found.tags.size());
    }
    List<Span> reference = wanted.brackets(wanted);
    List<Span> unmatched = new ArrayList<>(reference);
    List<Span> proposed = found.brackets(wanted);
    for (Span span : proposed) {
      if (unmatched.remove(span)) matched++;
      if (reference.stream().anyMatch(other -> crosses(span, other) || crosses(other, span))) {
        crossings++;
      }
    }
    for (int i = 0; i < wanted.tags.size(); i++) {
      if (PUNCTUATION.contains(wanted.tags.get(i))) continue;
      words++;
      if (wanted.tags.get(i).equals(found.tags.get(i))) tagged++;
    }
    if (!wanted.words.equals(found.words)) otherWords++;
    sentences++;
    goldBrackets += reference.size();
    testBrackets += proposed.size();
    if (unmatched.isEmpty() && reference.size() == proposed.size()) exact++;
  }

  /** Adds a sentence that has no parse. */
  public void addMissing(Tree gold) {
    Bracketing wanted = new Bracketing(gold);
    sentences++;
    missing++;
    goldBrackets += wanted.brackets(wanted).size();
  }

  private static boolean crosses(Span a, Span b) {
    return a.start() < b.start() && b.start() < a.end() && a.end() < b.end();
  }

  /** Returns the number of sentences, with a parse or without. */
  public long sentences() {
    return sentences;
  }

  /** Returns the number of sentences without a parse. */
  public long missing() {
    return missing;
  }

  /**
   * Returns the number of parses that were scored although their words differ from the gold tree's.
   */
  public long withOtherWords() {
    return otherWords;
  }

  /** Returns the percentage of the parses' brackets that are in the gold trees. */
  public double precision() {
    return percent(matched, testBrackets);
  }

  /** Returns the percentage of the gold brackets that are in the parses. */
  public double recall() {
    return percent(matched, goldBrackets);
  }

  /** Returns the harmonic mean of precision and recall. */
  public double f1() {
    return percent(2 * matched, goldBrackets + testBrackets);
  }

  /** Returns the percentage of sentences whose brackets are all right. */
  public double exact() {
    return percent(exact, sentences);
  }

  /** Returns the percentage of words, in parsed sentences, that have the gold tag. */
  public double tagging() {
    return percent(tagged, words);
  }

  /** Returns the mean number of brackets, in a parse, that cross a gold bracket. */
  public double crossing() {
    return sentences == missing ? 0 : (double) crossings / (sentences - missing);
  }

  private static double percent(long part, long whole) {
    return whole == 0 ? 0 : 100.0 * part / whole;
  }

  /** A tree's tags, and its phrases over all its words. */
  private static final class Bracketing {
    final List<String> tags = new ArrayList<>();

    /** As brackets spell them, since a parse may have been through a file. */
    final List<String> words;

    private final List<Span> phrases = new ArrayList<>();

    Bracketing(Tree tree) {
      Tree clean = Cleaning.clean(tree, true, false);
      List<Tree> nodes = clean == null ? List.of() : clean.nodes();
      words =
          clean == null
              ? List.of()
              : clean.words().stream()
                  .map(word -> Tree.of(word.replace('\u00a0', ' ')).toString())
                  .toList();
      Shape shape = Shape.of(nodes);
      int[] before = new int[nodes.size() + 1];
      for (int at = 0; at < nodes.size(); at++) {
        if (shape.isLeaf(at) && !nodes.get(at).label().equals(Tree.EMPTY)) {
          tags.add(at == 0 ? "" : nodes.get(shape.parent(at)).label());
        }
        before[at + 1] = tags.size();
      }
      for (int at = 0; at < nodes.size(); at++) {
        String label = Labels.category(nodes.get(at).label());
        boolean outer =
            label.equals("TOP") || (at == 0 && (label.equals("ROOT") || label.equals("VROOT")));
        if (nodes.get(at).size() > 2 && !outer) {
          phrases.add(
              new Span(label.equals("PRT") ? "ADVP" : label, before[at], before[shape.end(at)]));
        }
      }
    }

    /** Returns the phrases without the words that another tree tags as punctuation. */
    List<Span> brackets(Bracketing gold) {
      int[] kept = new int[tags.size() + 1];
      for (int i = 0; i < tags.size(); i++) {
        kept[i + 1] = kept[i] + (PUNCTUATION.contains(gold.tags.get(i)) ? 0 : 1);
      }
      return phrases.stream()
          .map(span -> new Span(span.label(), kept[span.start()], kept[span.end()]))
          .filter(span -> span.start() < span.end())
          .toList();
    }
  }
}
