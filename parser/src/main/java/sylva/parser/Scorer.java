package sylva.parser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.parser.learn.AttachmentScores;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/**
 * Pairs a treebank of parses with the gold trees, and scores them. Immutable and thread-safe.
 *
 * <pre>{@code
 * double f1 = Scorer.standard().withMaxLength(40).score(gold, parses).f1();
 * }</pre>
 */
public final class Scorer {
  private record Pair(Sentence gold, @Nullable Sentence parse) {}

  private final int maxLength;
  private final boolean skipInvalid;
  private final boolean labelled;
  private final Budget budget;

  private Scorer(int maxLength, boolean skipInvalid, boolean labelled, Budget budget) {
    this.labelled = labelled;
    this.maxLength = maxLength;
    this.skipInvalid = skipInvalid;
    this.budget = budget;
  }

  /** Returns a scorer of all sentences. */
  public static Scorer standard() {
    return new Scorer(Integer.MAX_VALUE, false, true, Budget.standard());
  }

  /**
   * Returns a scorer that leaves out sentences of more overt words. The parses may be of all
   * sentences, or of just the others.
   */
  public Scorer withMaxLength(int words) {
    if (words < 0) throw new IllegalArgumentException("a length is never negative: " + words);
    return new Scorer(words, skipInvalid, labelled, budget);
  }

  /**
   * Returns a scorer that counts a parse as missing, with a warning, if it is broken or its words
   * cannot be paired with the gold ones.
   */
  public Scorer skippingInvalid() {
    return new Scorer(maxLength, true, labelled, budget);
  }

  /**
   * Returns a scorer that compares brackets without their labels, as EVALB's {@code LABELED 0}
   * does.
   */
  public Scorer unlabelled() {
    return new Scorer(maxLength, skipInvalid, false, budget);
  }

  /** Returns a scorer that works within a budget. */
  public Scorer within(Budget other) {
    return new Scorer(maxLength, skipInvalid, labelled, other);
  }

  /**
   * Scores parses that are in the order of the gold trees. A gold tree without words is not scored.
   * Dependency trees of the same text may cut it into other words and sentences.
   */
  public Parseval score(Treebank gold, Treebank parses) {
    return Limits.withinHeap(
        () -> {
          Parseval score = new Parseval(labelled, budget);
          List<Sentence> wanted = gold.sentences().toList();
          List<Sentence> found =
              (skipInvalid ? parses.skippingInvalid() : parses).sentences().toList();
          for (Pair pair :
              isCutOtherwise(wanted, found)
                  ? pairsOfOneText(wanted, found, score)
                  : pairs(wanted, found, score)) {
            if (isShort(pair.gold()) && hasWords(pair.gold())) add(pair, score);
          }
          return score;
        });
  }

  /**
   * Tells whether two dependency treebanks have one text, but not the same words in the same
   * sentences.
   */
  private static boolean isCutOtherwise(List<Sentence> gold, List<Sentence> parses) {
    return Stream.of(gold, parses)
            .allMatch(
                all ->
                    !all.isEmpty()
                        && all.stream().allMatch(each -> Parseval.isOfDependencies(each.tree())))
        && !gold.stream()
            .map(Sentence::words)
            .toList()
            .equals(parses.stream().map(Sentence::words).toList())
        && new AttachmentScores.Words(trees(gold))
            .spellTheSame(new AttachmentScores.Words(trees(parses)));
  }

  private static List<Tree> trees(List<Sentence> sentences) {
    return sentences.stream().map(Sentence::tree).toList();
  }

  /**
   * Scores the attachments over the whole text. For the brackets, a sentence has a parse if one has
   * just its words.
   */
  private List<Pair> pairsOfOneText(List<Sentence> gold, List<Sentence> parses, Parseval score) {
    if (!gold.stream().allMatch(this::isShort)) {
      throw new InputException(
          "the parses cut the text into other words or sentences than the gold trees, so they cannot be scored by length");
    }
    score.attachAsOneText(trees(gold), trees(parses));
    Map<Long, Sentence> byStart = new HashMap<>();
    long start = 0;
    for (Sentence parse : parses) {
      byStart.put(start, parse);
      start += new AttachmentScores.Words(List.of(parse.tree())).characters();
    }
    List<Pair> pairs = new ArrayList<>();
    start = 0;
    for (Sentence sentence : gold) {
      Sentence parse = byStart.get(start);
      pairs.add(
          new Pair(
              sentence, parse != null && parse.words().equals(sentence.words()) ? parse : null));
      start += new AttachmentScores.Words(List.of(sentence.tree())).characters();
    }
    score.remark(
        "the parses cut the text into other words or sentences; uas, las, clas and upos align them by their characters, and the other scores count such a sentence as missing");
    return pairs;
  }

  private List<Pair> pairs(List<Sentence> all, List<Sentence> parses, Parseval score) {
    List<Sentence> gold =
        all.size() == parses.size() ? all : all.stream().filter(this::isShort).toList();
    // A sentence without words is a blank line to a parser, which may give no tree for it.
    int end = gold.size();
    while (end > parses.size() && !hasWords(gold.get(end - 1))) end--;
    List<Sentence> wanted =
        end == parses.size() ? gold.subList(0, end) : gold.stream().filter(this::hasWords).toList();
    if (wanted.size() == parses.size()) {
      return IntStream.range(0, wanted.size())
          .mapToObj(i -> new Pair(wanted.get(i), parses.get(i)))
          .toList();
    }
    // A broken tree that was skipped has kept its number, and a blank line or a message has its
    // line.
    boolean byNumber = !parses.isEmpty() && parses.get(parses.size() - 1).number() == gold.size();
    NavigableMap<Long, Sentence> placed = new TreeMap<>();
    parses.forEach(parse -> placed.put(byNumber ? parse.number() : parse.line(), parse));
    if (placed.size() < parses.size() || placed.isEmpty() || placed.lastKey() != gold.size()) {
      throw new InputException(
          "there "
              + (gold.size() == 1 ? "is " : "are ")
              + Spelling.counted(gold.size(), "gold tree", "gold trees")
              + " to score, and "
              + Spelling.counted(parses.size(), "parse", "parses")
              + "; write (()) for a missing parse");
    }
    score.remark(
        "the parses were paired by "
            + (byNumber ? "number" : "line, as EVALB does")
            + ", which leaves "
            + (gold.size() - parses.size())
            + " missing");
    return IntStream.range(0, gold.size())
        .mapToObj(i -> new Pair(gold.get(i), placed.get(i + 1L)))
        .toList();
  }

  private boolean isShort(Sentence gold) {
    budget.check();
    return gold.words().size() <= maxLength || gold.overtWords().size() <= maxLength;
  }

  private boolean hasWords(Sentence gold) {
    return !gold.overtWords().isEmpty();
  }

  private void add(Pair pair, Parseval score) {
    Tree gold = pair.gold().overtTree().orElseThrow();
    Sentence parse = pair.parse();
    Tree found = parse == null ? null : parse.overtTree().orElse(null);
    if (parse == null || found == null) {
      score.addMissing(gold);
      return;
    }
    try {
      score.add(gold, found);
    } catch (InputException e) {
      String problem =
          e.problem() + "; the gold tree is at " + pair.gold().file() + ":" + pair.gold().line();
      Place place = new Place(parse.file(), parse.line(), 1);
      if (!skipInvalid) {
        throw new InputException(problem + " (" + Remedy.SKIP_PARSES + ")", place, "");
      }
      score.remark(place + ": counted as missing, since " + problem);
      score.addMissing(gold);
    }
  }
}
