package sylva.treebanks;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.formula.Keys;
import sylva.logic.text.Numbers;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Transcript;

/**
 * Finds MISC in the text of a sentence. CoNLL-X has ten columns too, but its last two are PHEAD and
 * PDEPREL, and often empty. So a file that does not name its columns is judged by what is in them.
 */
final class MiscColumn {
  private static final List<String> STANDARD = Transcript.STANDARD_COLUMNS;
  private static final Set<String> UNIVERSAL_TAGS =
      Set.of(
          "_ ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
              .split(" ", -1));

  private MiscColumn() {}

  /**
   * Returns the names of a sentence's columns in lower case, or throws if MISC is not among them.
   *
   * @param declared the value of {@code global.columns}
   */
  static List<String> columns(String text, @Nullable String declared, Sentence sentence) {
    List<String> names =
        declared == null ? STANDARD : Unicode.tokens(declared.toLowerCase(Locale.ROOT));
    if (!names.contains("misc") || (declared == null && !isConllu(text, sentence.file()))) {
      throw new InputException(
          sentence.place()
              + ": this file is not CoNLL-U with a column MISC, so there is nowhere to mark a match; write the sentences without marks, or the matches as JSON or CSV");
    }
    return names;
  }

  private static boolean isConllu(String text, String file) {
    List<List<String>> rows =
        text.lines()
            .map(Unicode::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    if (rows.stream()
        .anyMatch(
            row ->
                row.size() != STANDARD.size() || Numbers.parseNatural(field(row, "deps")) >= 0)) {
      return false;
    }
    return file.toLowerCase(Locale.ROOT).matches(".*\\.conllu(\\.gz)?")
        || text.startsWith("#")
        || rows.stream().anyMatch(MiscColumn::isOnlyConllu)
        || 2 * rows.stream().filter(row -> UNIVERSAL_TAGS.contains(field(row, "upos"))).count()
            > rows.size();
  }

  /** A range, an empty node, an enhanced edge, or an item of MISC. */
  private static boolean isOnlyConllu(List<String> row) {
    return Numbers.parseNatural(field(row, Keys.ID)) < 0
        || field(row, Keys.DEPS).contains(":")
        || field(row, "misc").contains("=");
  }

  private static String field(List<String> row, String column) {
    return row.get(STANDARD.indexOf(column)).strip();
  }
}
