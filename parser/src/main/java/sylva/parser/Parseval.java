package sylva.parser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Labels;
import sylva.logic.render.Json;
import sylva.logic.text.Spelling;
import sylva.logic.trees.IndexedTree;
import sylva.parser.learn.AttachmentScores;
import sylva.parser.learn.Bracketing;
import sylva.parser.learn.Bracketing.Bracket;

/**
 * PARSEVAL scores, as EVALB gives them with COLLINS.prm, except that no outer {@code ROOT} counts,
 * the gold tags decide what is punctuation, and a missing parse costs recall. A bracket is a set of
 * words, so branches may cross. Dependency trees also get the attachment scores of Universal
 * Dependencies. {@link Scorer} scores whole treebanks; otherwise add the sentences, then read the
 * percentages. Not thread-safe.
 */
public final class Parseval {
  private final Budget budget;
  private final boolean labelled;
  private final AttachmentScores attachments = new AttachmentScores();
  private boolean hasAttachments;

  /** Whether the attachments were scored for the whole text at once, and so are not by sentence. */
  private boolean attachedAsOneText;

  private final List<String> remarks = new ArrayList<>();

  private long sentences;
  private long missing;
  private long otherWords;
  private long goldBrackets;
  private long testBrackets;
  private long matched;
  private long gapped;
  private long gappedMatched;
  private long exact;
  private long crossings;
  private long words;
  private long tagged;
  private long shortenedTags;

  /** Starts with no sentences. */
  public Parseval() {
    this(true, Budget.standard());
  }

  Parseval(boolean labelled, Budget budget) {
    this.labelled = labelled;
    this.budget = budget;
  }

  /**
   * Adds a sentence. A parse without words, such as {@code (TOP)}, is missing. Throws {@link
   * InputException} if the two trees have different numbers of words, punctuation aside.
   */
  public void add(Tree gold, Tree test) {
    Bracketing wanted = new Bracketing(gold);
    Bracketing found = new Bracketing(test);
    if (wanted.length() > 0
        && (found.length() == 0
            || (test.isLeaf() && test.position().isEmpty() && !gold.isLeaf()))) {
      addMissing(gold);
      return;
    }
    int[] paired = wanted.pairWith(found);
    if (paired == null) {
      throw new InputException(
          "the gold tree has "
              + wanted.length()
              + " words and the parse has "
              + found.length()
              + ", and punctuation does not explain it");
    }
    compareBrackets(
        wanted.brackets(wanted.counted(), labelled, budget),
        found.brackets(paired, labelled, budget));
    compareWords(wanted, found, paired);
    sentences++;
    if (isOfDependencies(gold) && isOfDependencies(test)) attach(List.of(gold), List.of(test));
  }

  static boolean isOfDependencies(Tree tree) {
    return new IndexedTree(tree).isDependencyTree();
  }

  private void attach(List<Tree> gold, List<Tree> test) {
    if (attachedAsOneText) return;
    attachments.add(new AttachmentScores.Words(gold), new AttachmentScores.Words(test));
    hasAttachments |= !test.isEmpty();
  }

  /**
   * Scores the attachments of two annotations of one text, in place of those of any sentences that
   * are added.
   */
  void attachAsOneText(List<Tree> gold, List<Tree> test) {
    attach(gold, test);
    attachedAsOneText = true;
  }

  private void compareBrackets(List<Bracket> reference, List<Bracket> proposed) {
    Map<Bracket, Integer> unmatched = new HashMap<>();
    reference.forEach(bracket -> unmatched.merge(bracket, 1, Integer::sum));
    long before = matched;
    for (Bracket bracket : proposed) {
      budget.check();
      if (unmatched.merge(bracket, -1, Integer::sum) >= 0) {
        matched++;
        if (bracket.hasGap()) gappedMatched++;
      } else if (reference.stream().anyMatch(bracket::crosses)) {
        crossings++;
      }
    }
    gapped += withGaps(reference) + withGaps(proposed);
    goldBrackets += reference.size();
    testBrackets += proposed.size();
    if (matched - before == reference.size() && reference.size() == proposed.size()) exact++;
  }

  private static long withGaps(List<Bracket> brackets) {
    return brackets.stream().filter(Bracket::hasGap).count();
  }

  private void compareWords(Bracketing wanted, Bracketing found, int[] paired) {
    int[] counted = wanted.counted();
    for (int i = 0; i < counted.length; i++) {
      String tag = wanted.tag(counted[i]);
      String guess = found.tag(paired[i]);
      if (Tree.of(tag).toString().equals(Tree.of(guess).toString())) {
        tagged++;
      } else if (Labels.category(tag).equals(guess)) {
        shortenedTags++;
      }
    }
    words += counted.length;
    boolean same =
        wanted.length() == found.length()
            ? IntStream.range(0, wanted.length())
                .allMatch(i -> wanted.word(i).equals(found.word(i)))
            : IntStream.range(0, counted.length)
                .allMatch(i -> wanted.word(counted[i]).equals(found.word(paired[i])));
    if (!same) otherWords++;
  }

  /** Adds a sentence that has no parse. */
  public void addMissing(Tree gold) {
    Bracketing wanted = new Bracketing(gold);
    sentences++;
    missing++;
    List<Bracket> reference = wanted.brackets(wanted.counted(), labelled, budget);
    goldBrackets += reference.size();
    gapped += withGaps(reference);
    if (isOfDependencies(gold)) attach(List.of(gold), List.of());
  }

  void remark(String text) {
    remarks.add(text);
  }

  /** Returns reasons to distrust the scores, in words that may change between releases. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(remarks);
    if (otherWords > 0) {
      warnings.add(
          "in "
              + Spelling.counted(otherWords, "sentence", "sentences")
              + " the words of the parse differ from the gold ones; are the two files in the same order?");
    }
    if (shortenedTags > 0) {
      warnings.add(
          Spelling.counted(shortenedTags, "tag differs", "tags differ")
              + " only by a suffix after - or =, which train drops; tags are compared whole, so "
              + Remedy.KEEP_FUNCTION_TAGS);
    }
    return List.copyOf(warnings);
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

  /**
   * Returns {@link #f1} of just the brackets whose words have a gap, punctuation aside; empty if
   * neither side has one.
   */
  public OptionalDouble discontinuousF1() {
    return gapped == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(percent(2 * gappedMatched, gapped));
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

  /**
   * Returns the unlabelled attachment score: the percentage of words that have the gold head. Like
   * the next three, it is empty unless both sides are dependency trees, counts punctuation, and is
   * an F1 where the words differ.
   */
  public OptionalDouble uas() {
    return attachment(attachments.uas());
  }

  /**
   * Returns the labelled attachment score: the percentage of words that have the gold head and
   * relation, its subtype aside.
   */
  public OptionalDouble las() {
    return attachment(attachments.las());
  }

  /** Returns the F1 of {@link #las} on just the relations of content words. */
  public OptionalDouble clas() {
    return attachment(attachments.clas());
  }

  /** Returns the percentage of words that have the gold UPOS. */
  public OptionalDouble upos() {
    return attachment(attachments.upos());
  }

  private OptionalDouble attachment(double score) {
    return hasAttachments ? OptionalDouble.of(score) : OptionalDouble.empty();
  }

  /** Returns the numbers of sentences and the scores, each under its method's name. */
  public Json toJson() {
    Json json =
        Json.of(
            "sentences",
            sentences,
            "missing",
            missing,
            "precision",
            precision(),
            "recall",
            recall(),
            "f1",
            f1(),
            "exact",
            exact(),
            "tagging",
            tagging(),
            "crossing",
            crossing());
    if (gapped > 0) json = json.with("discontinuousF1", discontinuousF1().orElseThrow());
    return !hasAttachments
        ? json
        : json.with(
            Json.of(
                "uas",
                attachments.uas(),
                "las",
                attachments.las(),
                "clas",
                attachments.clas(),
                "upos",
                attachments.upos()));
  }

  private static double percent(long part, long whole) {
    return whole == 0 ? 0 : 100.0 * part / whole;
  }

  @Override
  public String toString() {
    return toJson().toString();
  }
}
