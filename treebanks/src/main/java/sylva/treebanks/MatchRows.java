package sylva.treebanks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sylva.logic.Rule;
import sylva.logic.render.Table;

/** Shows matches as the rows of a table. */
final class MatchRows {
  private static final List<String> COLUMNS =
      List.of(
          "rule",
          "file",
          "tree",
          "line",
          "id",
          "variable",
          "number",
          "label",
          "start",
          "end",
          "left",
          "text",
          "right");

  private MatchRows() {}

  static Table table(List<Match> matches, boolean withRules) {
    int first = withRules ? 0 : 1;
    List<List<?>> rows = new ArrayList<>();
    for (Match match : matches) {
      Map<String, Node> nodes = match.nodes().isEmpty() ? Map.of("", match.node()) : match.nodes();
      nodes.forEach(
          (name, node) -> rows.add(row(match, name, node).subList(first, COLUMNS.size())));
    }
    return Table.of(COLUMNS.subList(first, COLUMNS.size()), rows);
  }

  private static List<Object> row(Match match, String variable, Node node) {
    Sentence sentence = match.sentence();
    List<String> words = sentence.words();
    Node.Extent shown = node.shown();
    return List.of(
        match.rule().map(Rule::name).orElse(""),
        sentence.file(),
        sentence.number(),
        sentence.line(),
        sentence.id().orElse(""),
        variable,
        node.number(),
        node.label(),
        shown.start(),
        shown.end(),
        String.join(" ", words.subList(0, shown.start())),
        shown.text(),
        String.join(" ", words.subList(shown.end(), words.size())));
  }
}
