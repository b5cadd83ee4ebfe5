package sylva.treebanks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Some matches in a row, and how many there are in all.
 *
 * @param total the number of all matches, as {@link Count#matches} gives it
 * @param trees the number of trees with one
 * @param matches those of the page, in corpus order
 */
public record Page(BigInteger total, long trees, List<Match> matches) {
  /** Copies the matches. */
  public Page {
    matches = List.copyOf(matches);
  }

  /** Takes the rows that have some codes. */
  static Page of(Stream<CodedSentence> sentences, List<String> codes, BigInteger skip, int size) {
    List<Match> matches = new ArrayList<>();
    long total = 0;
    long trees = 0;
    for (Iterator<CodedSentence> all = sentences.iterator(); all.hasNext(); ) {
      long before = total;
      for (CodedMatch row : all.next().rows()) {
        if (row.codes().equals(codes)
            && BigInteger.valueOf(total++).compareTo(skip) >= 0
            && matches.size() < size) matches.add(row.match());
      }
      if (total > before) trees++;
    }
    return new Page(BigInteger.valueOf(total), trees, matches);
  }
}
