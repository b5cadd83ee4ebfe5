package sylva.parser;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Tree;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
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
  private final Budget budget;

  private Scorer(int maxLength, boolean skipInvalid, Budget budget) {
    this.maxLength = maxLength;
    this.skipInvalid = skipInvalid;
    this.budget = budget;
  }

  /** Returns a scorer of all sentences. */
  public static Scorer standard() {
    return new Scorer(Integer.MAX_VALUE, false, Budget.standard());
  }

  /**
   * Returns a scorer that leaves out sentences of more overt words. The parses may be of all
   * sentences, or of just the others.
   */
  public Scorer withMaxLength(int words) {
    if (words < 0) throw new IllegalArgumentException("a length is never negative: " + words);
    return new Scorer(words, skipInvalid, budget);
  }

  /**
   * Returns a scorer that counts a parse as missing, with a warning, if it is broken or its words
   * cannot be paired with the gold ones.
   */
  public Scorer skippingInvalid() {
    return new Scorer(maxLength, true, budget);
  }

  /** Returns a scorer that works within a budget. */
  public Scorer within(Budget other) {
    return new Scorer(maxLength, skipInvalid, other);
  }

  /**
   * Scores parses that are in the order of the gold trees. A gold tree without words is not scored.
   */
  public Parseval score(Treebank gold, Treebank parses) {
    return Limits.withinHeap(
        () -> {
          Parseval score = new Parseval(budget);
          for (Pair pair :
              pairs(
                  gold.sentences().toList(),
                  (skipInvalid ? parses.skippingInvalid() : parses).sentences().toList(),
                  score)) {
            if (isShort(pair.gold()) && hasWords(pair.gold())) add(pair, score);
          }
          return score;
        });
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
        throw new InputException(problem + " (--skip-invalid counts it as missing)", place, "");
      }
      score.remark(place + ": counted as missing, since " + problem);
      score.addMissing(gold);
    }
  }
}
