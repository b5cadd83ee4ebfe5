package sylva.repl.render;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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

  /** Returns the form that a file's ending asks for. */
  public static Format of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "json", "jsonl" -> JSON;
      case "conllu" -> CONLLU;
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
