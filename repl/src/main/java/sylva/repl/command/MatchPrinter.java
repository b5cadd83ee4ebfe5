package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Selection;
import sylva.repl.render.Console;
import sylva.repl.render.Figure;
import sylva.repl.render.Format;
import sylva.repl.render.Gallery;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;
import sylva.repl.render.Tables;
import sylva.treebanks.Match;
import sylva.treebanks.Node;
import sylva.treebanks.Sentence;

/** Shows matches, one by one, in any format. Not thread-safe. */
final class MatchPrinter {
  /** How many words of context a line of text has on each side, and one in a page of the REPL. */
  private static final int CONTEXT = 40;

  private static final int PAGE_CONTEXT = 7;
  private static final int FULL_WIDTH = 132;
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

  private final Console console;
  private final Format format;
  private final boolean numbered;
  private final @Nullable Gallery gallery;
  private final List<String> header;
  private @Nullable Sentence last;

  /** With {@code ofRules}, each match is a violation of a rule. */
  MatchPrinter(Console console, Format format, boolean numbered, String title, boolean ofRules) {
    this.header =
        format.isDelimited() ? COLUMNS.subList(ofRules ? 0 : 1, COLUMNS.size()) : List.of();
    this.console = console;
    this.format = format;
    this.numbered = numbered;
    this.gallery = format.draws() ? new Gallery(console, format, title) : null;
  }

  /** {@code rule} is the rule that the match violates, if any. */
  void print(Match match, long number, @Nullable String rule) {
    if (last == null) printHeader();
    Sentence sentence = match.sentence();
    switch (format) {
      case JSON -> console.json(json(match, rule));
      case TEXT -> text(match, number, rule);
      case KWIC -> concordance(match, number);
      case SUBTREES -> console.data(match.node().toBrackets());
      case TREES -> {
        if (last == null
            || last.number() != sentence.number()
            || !last.file().equals(sentence.file())) {
          console.data(sentence.node(1).toBrackets());
        }
      }
      case CSV, TSV -> row(match, rule);
      case PICTURES, SVG, HTML -> {
        Map<String, Integer> marks = new LinkedHashMap<>();
        match.nodes().forEach((name, node) -> marks.put(name, node.number()));
        requireNonNull(gallery)
            .add(
                new Figure(
                    number + ". " + place(sentence) + (rule == null ? "" : ": " + rule),
                    sentence.tree(),
                    marks),
                sentence.words(),
                positions(match));
      }
    }
    last = sentence;
  }

  private void printHeader() {
    if (!header.isEmpty()) Tables.row(console, format, header);
  }

  void finish(List<String> summary) {
    if (last == null) printHeader();
    if (gallery != null) gallery.finish(summary);
  }

  static String place(Sentence sentence) {
    return sentence.file() + ":" + sentence.line();
  }

  static Map<String, Object> json(Sentence sentence) {
    Map<String, Object> object =
        Json.object("file", sentence.file(), "tree", sentence.number(), "line", sentence.line());
    sentence.id().ifPresent(id -> object.put("id", id));
    return object;
  }

  private static Map<String, Object> json(Match match, @Nullable String rule) {
    Map<String, Object> object = rule == null ? Json.object() : Json.object("rule", rule);
    object.putAll(json(match.sentence()));
    Map<String, Object> nodes = Json.object();
    match
        .nodes()
        .forEach(
            (name, node) -> {
              Map<String, Object> fields =
                  Json.object(
                      "number",
                      node.number(),
                      "label",
                      node.label(),
                      "start",
                      node.start(),
                      "end",
                      node.end(),
                      "text",
                      node.text());
              if (!node.attributes().isEmpty()) fields.put("attributes", node.attributes());
              nodes.put(name, fields);
            });
    object.put("nodes", nodes);
    return object;
  }

  private static Set<Integer> positions(Match match) {
    return match.nodes().values().stream()
        .flatMap(node -> node.positions().stream())
        .collect(Collectors.toSet());
  }

  private Line start(long number) {
    return numbered
        ? Line.of(
            Style.FAINT, " ".repeat(Math.max(0, 3 - Long.toString(number).length())) + number + " ")
        : new Line();
  }

  private void text(Match match, long number, @Nullable String rule) {
    String place = place(match.sentence());
    Line line =
        start(number)
            .add(Style.PLACE, numbered ? place.substring(place.lastIndexOf('/') + 1) : place)
            .add(": ");
    if (rule != null) line.add(Style.WARNING, rule).add(": ");
    List<String> words = match.sentence().words();
    Collection<Node> nodes = match.nodes().values();
    Map<Integer, List<String>> opening = new HashMap<>();
    Map<Integer, Integer> closing = new HashMap<>();
    match.nodes().entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().number()))
        .forEach(
            entry -> {
              Node node = entry.getValue();
              String name =
                  "["
                      + (entry.getKey().equals(Selection.NODE) ? "" : entry.getKey() + ":")
                      + (node.label().equals(node.text()) ? "" : node.label() + " ");
              Set<Integer> own = Set.copyOf(node.positions());
              if (own.isEmpty()) {
                opening
                    .computeIfAbsent(node.start(), at -> new ArrayList<>())
                    .add(name.strip() + "] ");
              }
              for (int at : own) {
                if (!own.contains(at - 1)) {
                  opening.computeIfAbsent(at, key -> new ArrayList<>()).add(name);
                }
                if (!own.contains(at + 1)) closing.merge(at, 1, Integer::sum);
              }
            });
    int context = numbered ? PAGE_CONTEXT : CONTEXT;
    int from = Math.max(0, nodes.stream().mapToInt(Node::start).min().orElse(0) - context);
    int to =
        Math.min(words.size(), nodes.stream().mapToInt(Node::end).max().orElse(CONTEXT) + context);
    Set<Integer> marked = positions(match);
    for (int i = from; i < to; i++) {
      line.add(i > from ? " " : from > 0 ? "… " : "")
          .add(Style.LABEL, String.join("", opening.getOrDefault(i, List.of())));
      line.add(marked.contains(i) ? Style.MATCH : Style.PLAIN, words.get(i))
          .add(Style.LABEL, "]".repeat(closing.getOrDefault(i, 0)));
    }
    line.add(to < words.size() ? " …" : "")
        .add(
            Style.LABEL,
            opening.containsKey(to) ? " " + String.join("", opening.get(to)).strip() : "");
    console.printWrapped(line, 4);
  }

  private void concordance(Match match, long number) {
    List<String> words = match.sentence().words();
    Node node = match.node();
    Line line = start(number);
    int width = (console.isTerminal() ? console.width() : FULL_WIDTH) - line.width();
    int side = width / 3;
    Deque<String> before = new ArrayDeque<>();
    for (int i = node.start() - 1, used = 0; i >= 0; i--) {
      used += Line.width(words.get(i)) + 1;
      if (used > side) break;
      before.push(words.get(i));
    }
    String left = String.join(" ", before);
    String middle =
        Line.cut(node.text(), console.isTerminal() ? width - side - 4 : Integer.MAX_VALUE);
    String right =
        String.join(" ", words.subList(node.end(), Math.min(words.size(), node.end() + CONTEXT)));
    line.padTo(line.width() + side - Line.width(left))
        .add(left + "  ")
        .add(Style.MATCH, middle)
        .add("  " + Line.cut(right, Math.max(1, width - side - 5 - Line.width(middle))));
    console.print(
        console.isTerminal() ? line : line.padTo(FULL_WIDTH).add(" ").add(place(match.sentence())));
  }

  /** One row for each node of a match, so that the columns are the same for every query. */
  private void row(Match match, @Nullable String rule) {

    Sentence sentence = match.sentence();
    List<String> words = sentence.words();
    (match.nodes().isEmpty() ? Map.of("", match.node()) : match.nodes())
        .forEach(
            (name, node) ->
                Tables.row(
                    console,
                    format,
                    List.of(
                            String.valueOf(rule),
                            sentence.file(),
                            sentence.number(),
                            sentence.line(),
                            sentence.id().orElse(""),
                            name,
                            node.number(),
                            node.label(),
                            node.start(),
                            node.end(),
                            String.join(" ", words.subList(0, node.start())),
                            node.text(),
                            String.join(" ", words.subList(node.end(), words.size())))
                        .subList(COLUMNS.size() - header.size(), COLUMNS.size())));
  }
}
