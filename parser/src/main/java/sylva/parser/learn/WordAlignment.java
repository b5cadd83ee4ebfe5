package sylva.parser.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Pairs the words of two dependency annotations of one text, as the scorer of Universal
 * Dependencies does: two words pair if they are over the same characters, and within multiword
 * tokens by the longest common subsequence of their forms. Immutable.
 */
final class WordAlignment {
  /** A word, with the characters of its token. Those are counted without white space. */
  record Word(String form, int start, int end, boolean inMultiword) {}

  private final List<Word> gold;
  private final List<Word> parsed;

  /** For each gold word, the index of its partner, or -1. */
  private final int[] partners;

  private int nextGold;
  private int nextParsed;

  private WordAlignment(List<Word> gold, List<Word> parsed) {
    this.gold = gold;
    this.parsed = parsed;
    partners = new int[gold.size()];
    Arrays.fill(partners, -1);
  }

  /** Returns each gold word's partner, or -1. The two must spell the same characters. */
  static int[] byCharacters(List<Word> gold, List<Word> parsed) {
    WordAlignment alignment = new WordAlignment(gold, parsed);
    while (alignment.nextGold < gold.size() && alignment.nextParsed < parsed.size()) {
      alignment.step();
    }
    return alignment.partners;
  }

  /** As {@link #byCharacters}, for any two sentences, by their forms alone. */
  static int[] byForms(List<Word> gold, List<Word> parsed) {
    WordAlignment alignment = new WordAlignment(gold, parsed);
    alignment.nextGold = gold.size();
    alignment.nextParsed = parsed.size();
    alignment.pairForms(0, 0);
    return alignment.partners;
  }

  private void step() {
    Word one = gold.get(nextGold);
    Word other = parsed.get(nextParsed);
    if (one.inMultiword() || other.inMultiword()) {
      if (!other.inMultiword() && other.start() < one.start()) nextParsed++;
      if (!one.inMultiword() && one.start() < other.start()) nextGold++;
      int firstGold = nextGold;
      int firstParsed = nextParsed;
      passMultiwords(one.inMultiword() ? one.end() : other.end());
      pairForms(firstGold, firstParsed);
    } else if (one.start() == other.start() && one.end() == other.end()) {
      partners[nextGold++] = nextParsed++;
    } else if (one.start() <= other.start()) {
      nextGold++;
    } else {
      nextParsed++;
    }
  }

  /** Moves past the least span of text that reaches a character and cuts no multiword token. */
  private void passMultiwords(int least) {
    for (int end = least; isWithin(gold, nextGold, end) || isWithin(parsed, nextParsed, end); ) {
      boolean goldFirst =
          nextGold < gold.size()
              && (nextParsed == parsed.size()
                  || gold.get(nextGold).start() <= parsed.get(nextParsed).start());
      Word word = goldFirst ? gold.get(nextGold++) : parsed.get(nextParsed++);
      if (word.inMultiword()) end = Math.max(end, word.end());
    }
  }

  private static boolean isWithin(List<Word> words, int index, int end) {
    if (index >= words.size()) return false;
    Word word = words.get(index);
    return word.inMultiword() ? word.start() < end : word.end() <= end;
  }

  /** Pairs the words from these two up to the next ones, by a longest common subsequence. */
  private void pairForms(int firstGold, int firstParsed) {
    List<String> ones = forms(gold.subList(firstGold, nextGold));
    List<String> others = forms(parsed.subList(firstParsed, nextParsed));
    int[][] longest = new int[ones.size() + 1][others.size() + 1];
    for (int g = ones.size() - 1; g >= 0; g--) {
      for (int p = others.size() - 1; p >= 0; p--) {
        longest[g][p] =
            ones.get(g).equals(others.get(p))
                ? longest[g + 1][p + 1] + 1
                : Math.max(longest[g + 1][p], longest[g][p + 1]);
      }
    }
    for (int g = 0, p = 0; g < ones.size() && p < others.size(); ) {
      if (ones.get(g).equals(others.get(p))) {
        partners[firstGold + g++] = firstParsed + p++;
      } else if (longest[g][p] == longest[g + 1][p]) {
        g++;
      } else {
        p++;
      }
    }
  }

  private static List<String> forms(List<Word> words) {
    return words.stream().map(word -> word.form().toLowerCase(Locale.ROOT)).toList();
  }
}
