package sylva.repl.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Prints rows of numbers and text, aligned for people or delimited for spreadsheets. */
public final class Tables {
  private static final int WIDEST = 60;

  /**
   * Text that a spreadsheet would run as a formula, or turn into a number, a date or a truth value.
   */
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "(?is)\\s*([=+\\-@'].*|[.(\\p{Sc}]?\\d[\\d\\s.,:/%()e+-]*|true|false)|[\\t\\r].*");

  private Tables() {}

  /** Prints a whole table. In JSON, each row is an object with the header's names. */
  public static void print(
      Console console, Format format, List<String> header, List<? extends List<?>> rows) {
    if (format.isDelimited()) {
      row(console, format, header);
      rows.forEach(row -> row(console, format, row));
    } else if (format == Format.JSON) {
      for (List<?> row : rows) {
        Map<String, Object> object = Json.object();
        for (int i = 0; i < header.size(); i++) object.put(header.get(i), row.get(i));
        console.json(object);
      }
    } else {
      aligned(console, header, rows);
    }
  }

  private static void aligned(Console console, List<String> header, List<? extends List<?>> rows) {
    List<List<?>> all = new ArrayList<>(List.of(header));
    all.addAll(rows);
    int[] widths = new int[header.size()];
    for (List<?> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST, Line.width(row.get(i).toString())));
      }
    }
    for (int r = 0; r < all.size(); r++) {
      Line line = new Line();
      int column = 0;
      for (int i = 0; i < widths.length; i++) {
        String cell = all.get(r).get(i).toString();
        boolean number = !rows.isEmpty() && rows.get(Math.max(0, r - 1)).get(i) instanceof Number;
        line.add(i == 0 ? "" : "  ")
            .padTo(number ? column + widths[i] - Line.width(cell) : column)
            .add(r == 0 ? Style.STRONG : Style.PLAIN, cell);
        column += widths[i] + 2;
      }
      console.print(line);
    }
  }

  /** Prints one row of CSV or TSV. Text that would not stay text gets an apostrophe before it. */
  public static void row(Console console, Format format, List<?> cells) {
    StringJoiner row = new StringJoiner(format == Format.CSV ? "," : "\t");
    for (Object cell : cells) {
      String text = cell.toString();
      if (!(cell instanceof Number) && NOT_TEXT.matcher(text).matches()) text = "'" + text;
      boolean quoted =
          text.chars()
              .anyMatch(
                  c ->
                      c == '"'
                          || c == '\n'
                          || c == '\r'
                          || c == '\t'
                          || (format == Format.CSV && (c == ',' || c == ';')));
      row.add(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    console.data(row.toString());
  }
}
