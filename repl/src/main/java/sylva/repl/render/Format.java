package sylva.repl.render;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import sylva.logic.render.Table;

/** The forms that results can take. */
public enum Format {
  TEXT,
  JSON,
  KWIC,
  SUBTREES,
  TREES,
  CONLLU,
  PICTURES,
  CSV,
  TSV,
  SVG,
  HTML;

  /** Endings of forms that no command writes. Other programs would fail on text of that name. */
  private static final Set<String> FOREIGN =
      Set.of(
          "xlsx xls ods docx doc odt rtf pdf png jpg jpeg gif xml export parquet rds zip bz2 xz zst"
              .split(" ", -1));

  /** Returns a file's ending in lower case, before any {@code .gz}; empty if it has none. */
  public static String ending(Path file) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Tells whether a file's ending promises some form, be it one of these or not. */
  public static boolean isNamedBy(Path file) {
    return of(file) != TEXT || FOREIGN.contains(ending(file));
  }

  /** Returns the form that a file's ending asks for; text if it names none of these. */
  public static Format of(Path file) {
    return switch (ending(file)) {
      case "json", "jsonl" -> JSON;
      case "conllu", "conllup", "conllx", "conll" -> CONLLU;
      case "csv" -> CSV;
      case "tsv" -> TSV;
      case "svg" -> SVG;
      case "html", "htm" -> HTML;
      case "mrg", "ptb", "psd", "cod" -> TREES;
      default -> TEXT;
    };
  }

  /** Tells whether this form draws trees. */
  public boolean draws() {
    return this == PICTURES || this == SVG || this == HTML;
  }

  /** Tells whether what is written in this form can be read as a treebank. */
  public boolean isTreebank() {
    return this == SUBTREES || this == TREES || this == CONLLU;
  }

  public boolean isDelimited() {
    return this == CSV || this == TSV;
  }

  /** Returns a table's header and rows in this form, which {@link #isDelimited}. */
  List<String> records(Table table) {
    return this == CSV ? table.toCsv() : table.toTsv();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
