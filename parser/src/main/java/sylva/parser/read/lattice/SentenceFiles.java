package sylva.parser.read.lattice;

import java.util.List;
import java.util.function.BooleanSupplier;
import sylva.logic.core.Source;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;

/** Reads files with a sentence in each line. */
public final class SentenceFiles {
  private SentenceFiles() {}

  /** Blank lines at the end are left out, unless the empty sentence is one. */
  public static List<String> read(Source file, BooleanSupplier emptyIsSentence) {
    List<String> lines = Text.read(file).content().lines().toList();
    int end = lines.size();
    while (end > 0 && Unicode.strip(lines.get(end - 1).replace('\u001a', ' ')).isEmpty()) end--;
    return end == lines.size() || emptyIsSentence.getAsBoolean() ? lines : lines.subList(0, end);
  }
}
