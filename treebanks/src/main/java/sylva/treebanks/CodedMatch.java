package sylva.treebanks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.Column;
import sylva.logic.Study;
import sylva.logic.render.Json;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.logic.render.Table;

/** One row of a {@link Study}: a match, and its code for each column. Immutable and thread-safe. */
public final class CodedMatch {
  private static final List<String> PLACE = List.of("file", "tree", "line", "id", "number");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9]\\d{0,14}");

  private final Match match;
  private final List<String> codes;

  CodedMatch(Match match, List<String> codes) {
    this.match = match;
    this.codes = codes;
  }

  /** Returns the match. */
  public Match match() {
    return match;
  }

  /**
   * Returns the codes. Under {@link Study#keepsCodings}, earlier ones can follow those of the
   * columns.
   */
  public List<String> codes() {
    return codes;
  }

  /** Returns the fields of the match, and {@code codes}. */
  public Json toJson() {
    return match.toJson().with("codes", codes);
  }

  /**
   * Returns a line for people: the place, the codes with colons between them, and the match with so
   * many words on each side.
   */
  public Line toLine(int context) {
    return Line.of(Style.PLACE, match.sentence().place())
        .add(": ")
        .add(Style.WARNING, String.join(":", codes))
        .add("  ")
        .add(match.toLine(context));
  }

  /**
   * Returns a table with a row for each: its place, the study's columns, under {@link
   * Study#keepsCodings} all codes as {@code coding}, and the first node's {@code text}. A column of
   * the study takes the place of another of its name.
   */
  public static Table toTable(Study study, List<CodedMatch> rows) {
    List<String> own = study.columns().stream().map(Column::name).toList();
    List<String> header =
        Stream.of(PLACE, own, study.keepsCodings() ? List.of("coding", "text") : List.of("text"))
            .flatMap(List::stream)
            .toList();
    List<Integer> shown =
        IntStream.range(0, header.size())
            .filter(
                i ->
                    (i >= PLACE.size() && i < PLACE.size() + own.size())
                        || !own.contains(header.get(i)))
            .boxed()
            .toList();
    return Table.of(
        shown.stream().map(header::get).toList(),
        rows.stream()
            .map(
                row -> {
                  List<Object> cells = row.cells(study);
                  return shown.stream().map(cells::get).toList();
                })
            .toList());
  }

  private List<Object> cells(Study study) {
    Sentence sentence = match.sentence();
    List<Object> cells =
        new ArrayList<>(
            List.of(
                sentence.file(),
                sentence.number(),
                sentence.line(),
                Table.verbatim(sentence.id().orElse("")),
                match.node().number()));
    for (int i = 0; i < study.columns().size(); i++) cells.add(cell(codes.get(i)));
    if (study.keepsCodings()) cells.add(String.join(":", codes));
    cells.add(match.node().shown().text());
    return cells;
  }

  /**
   * A code is data for statistics, so a number stays one, and text gets no apostrophe unless a
   * spreadsheet would run it.
   */
  static Object cell(String code) {
    return WHOLE_NUMBER.matcher(code).matches()
        ? (Object) Long.valueOf(code)
        : Table.verbatim(code);
  }

  @Override
  public String toString() {
    return match() + " " + codes();
  }
}
