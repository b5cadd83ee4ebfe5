package sylva.treebanks.read.columns;

import java.util.Arrays;
import java.util.List;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Transcript;

/**
 * The fields of a line of columns, and the quotes that a spreadsheet puts around them. CoNLL has no
 * quoting, and a word may be {@code "owl"}, so quotes are undone only after a sure sign.
 */
final class Cells {
  static final int FEATS = Transcript.STANDARD_COLUMNS.indexOf("feats");

  private Cells() {}

  /** Splits at tabs, and strips each field that has more than space. */
  static List<String> split(String line) {
    String[] parts = Unicode.strip(line).split("\t", -1);
    for (int i = 0; i < parts.length; i++) {
      String stripped = Unicode.strip(parts[i]);
      if (!stripped.isEmpty()) parts[i] = stripped;
    }
    return Arrays.asList(parts);
  }

  /** Tells whether a line starts with a comment or a word's number in quotes. */
  static boolean startsQuoted(String line) {
    return line.length() > 2
        && line.charAt(0) == '"'
        && (line.charAt(1) == '#' || Character.isDigit(line.charAt(1)));
  }

  /** Tells whether a row of CoNLL-U has features such as {@code "PronType=Int,Rel"} in quotes. */
  static boolean hasQuotedFeatures(List<String> cells) {
    return cells.size() == Transcript.STANDARD_COLUMNS.size()
        && isQuoted(cells.get(FEATS))
        && cells.get(FEATS).contains("=");
  }

  /** Returns a cell without the quotes around it, and with those within it single again. */
  static String unquoted(String cell) {
    return isQuoted(cell) ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
  }

  /**
   * Tells whether an id is that of a token or an empty node, such as {@code 3-4} or {@code 3.1}.
   */
  static boolean numbersNoWord(String id) {
    int sign = Math.max(id.indexOf('-'), id.indexOf('.'));
    for (int i = 0; i < id.length(); i++) {
      if (i != sign && (id.charAt(i) < '0' || id.charAt(i) > '9')) return false;
    }
    return sign > 0 && sign < id.length() - 1;
  }

  static boolean isQuoted(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '"' && cell.endsWith("\"");
  }
}
