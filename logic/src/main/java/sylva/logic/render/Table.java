package sylva.logic.render;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sylva.logic.unicode.Display;

/** Rows of numbers and text under a header. Immutable. */
public final class Table {
  private static final int WIDEST = 60;

  /**
   * Text that a spreadsheet would run as a formula, or turn into a number, a date or a truth value.
   */
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "(?is)\\s*([=+\\-@'].*|[.(\\p{Sc}]?\\d[\\d\\s.,:/%()e+-]*|true|false)|[\\t\\r].*");

  /** Text that a spreadsheet would run. A lone sign or a signed number is none. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)\\s*(?![-+][\\d.]*$)[=+\\-@].*|[\\t\\r].*");

  private record Verbatim(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final List<String> header;
  private final List<List<Object>> rows;

  private Table(List<String> header, List<List<Object>> rows) {
    this.header = header;
    this.rows = rows;
  }

  /** A table whose rows are each as long as the header. */
  public static Table of(List<String> header, List<? extends List<?>> rows) {
    List<List<Object>> copies = new ArrayList<>();
    for (List<?> row : rows) {
      if (row.size() != header.size()) {
        throw new IllegalArgumentException("this row does not fit " + header + ": " + row);
      }
      copies.add(List.<Object>copyOf(row));
    }
    return new Table(List.copyOf(header), Collections.unmodifiableList(copies));
  }

  /**
   * Returns a cell whose text CSV and TSV keep as it is, even if it looks like a number or a date.
   * Only a formula still gets an apostrophe.
   */
  public static Object verbatim(String text) {
    return new Verbatim(text);
  }

  /** Returns the names of the columns. */
  public List<String> header() {
    return header;
  }

  /** Returns the rows. In the tables of Sylva's results, a cell is a {@link Number} or a string. */
  public List<List<Object>> rows() {
    // A view, so that its size or one row costs no copy of the rest.
    return new AbstractList<>() {
      @Override
      public List<Object> get(int row) {
        return rows.get(row).stream()
            .map(cell -> cell instanceof Verbatim kept ? kept.text() : cell)
            .toList();
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }

  /** Returns the table of the rows from one index up to, but without, another. */
  public Table slice(int from, int to) {
    return new Table(header, rows.subList(from, to));
  }

  /** Returns an object for each row, with the header's names. */
  public List<Json> toJson() {
    List<Json> objects = new ArrayList<>();
    for (List<Object> row : rows) {
      Json object = Json.of();
      for (int i = 0; i < header.size(); i++) object = object.with(header.get(i), row.get(i));
      objects.add(object);
    }
    return objects;
  }

  /**
   * Returns the header and then each row as a record of CSV. Text that a spreadsheet would not keep
   * as text gets an apostrophe before it.
   */
  public List<String> toCsv() {
    return delimited(",", "\"\n\r\t,;");
  }

  /** As {@link #toCsv}, with tabs. */
  public List<String> toTsv() {
    return delimited("\t", "\"\n\r\t");
  }

  private List<String> delimited(String separator, String needsQuotes) {
    List<String> records = new ArrayList<>();
    for (List<?> row : withHeader()) {
      StringJoiner cells = new StringJoiner(separator);
      for (Object cell : row) {
        String text = cell.toString();
        if (!(cell instanceof Number)
            && (cell instanceof Verbatim ? FORMULA : NOT_TEXT).matcher(text).matches()) {
          text = "'" + text;
        }
        cells.add(
            text.chars().anyMatch(c -> needsQuotes.indexOf(c) >= 0)
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text);
      }
      records.add(cells.toString());
    }
    return records;
  }

  /**
   * Returns the header and the rows, aligned for people: numbers to the right, text to the left.
   */
  public List<Line> toLines() {
    List<List<?>> all = withHeader();
    int[] widths = new int[header.size()];
    for (List<?> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST, Display.width(row.get(i).toString())));
      }
    }
    List<Line> lines = new ArrayList<>();
    for (int r = 0; r < all.size(); r++) {
      Line line = new Line();
      int column = 0;
      for (int i = 0; i < widths.length; i++) {
        String cell = all.get(r).get(i).toString();
        // A heading is aligned as the cell below it.
        boolean number = !rows.isEmpty() && rows.get(Math.max(0, r - 1)).get(i) instanceof Number;
        line.add(i == 0 ? "" : "  ")
            .padTo(number ? column + widths[i] - Display.width(cell) : column)
            .add(r == 0 ? Style.STRONG : Style.PLAIN, cell);
        column += widths[i] + 2;
      }
      lines.add(line);
    }
    return lines;
  }

  private List<List<?>> withHeader() {
    List<List<?>> all = new ArrayList<>(List.of(header));
    all.addAll(rows);
    return all;
  }

  /** Returns {@link #toLines} as text. */
  @Override
  public String toString() {
    return toLines().stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}
