package sylva.parser.read.scores;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.text.Text;
import sylva.parser.scores.Layout;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.Tokens;

/**
 * Reads one object of a file of scores, as {@code docs/models.md} describes it. An error has its
 * place in the text.
 */
public final class ScoreReader {
  /** A sentence with its scores, and the fields that meant nothing here. */
  public record Line(Tokens tokens, ScoreTable table, List<String> ignored) {}

  /** A span or an arc, and where the line has it. */
  private record Entry(int first, int second, String label, double score, int offset) {}

  /** Python writes a mask as -Infinity, and NaN is read so that it can be refused by name. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private static final List<String> KINDS = List.of("spans", "labels", "arcs", "deprels");

  private final Text line;
  private final JsonParser in;
  private final Map<String, Integer> offsets = new LinkedHashMap<>();
  private final Map<String, List<String>> lists = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> ignored = new ArrayList<>();
  private final DoubleArrayList row = new DoubleArrayList();
  private double[][][] scores = {};
  private @Nullable String id;
  private Layout layout = Layout.STANDARD;

  private ScoreReader(Text line, JsonParser in) {
    this.line = line;
    this.in = in;
  }

  public static Line read(Text line) {
    try (JsonParser in = JSON.createParser(line.content())) {
      ScoreReader reader = new ScoreReader(line, in);
      reader.fields();
      return reader.checked();
    } catch (JsonProcessingException e) {
      boolean cut = e.getOriginalMessage().contains("end-of-input");
      throw line.error(
          e.getLocation() == null ? 0 : (int) Math.max(0, e.getLocation().getCharOffset()),
          cut
              ? "this JSON is cut short"
              : "this is not JSON: " + e.getOriginalMessage().replaceFirst("(?s)(: | \\().*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int offset() {
    return (int) Math.max(0, in.currentTokenLocation().getCharOffset());
  }

  private void expect(boolean found, String wanted) {
    if (!found) throw line.error(offset(), "expected " + wanted);
  }

  private void fields() throws IOException {
    // A list that is never closed is reported as that.
    if (in.nextToken() == JsonToken.START_ARRAY && line.content().equals("[")) in.skipChildren();
    expect(
        in.currentToken() == JsonToken.START_OBJECT,
        "a JSON object for one sentence, with words and their scores");
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      if (offsets.put(name, offset()) != null) {
        throw line.error(offset(), "the field " + name + " stands twice");
      }
      if (in.nextToken() == JsonToken.VALUE_NULL) {
        offsets.remove(name);
      } else {
        field(name);
      }
    }
    expect(
        in.nextToken() == null,
        "the end of the line, since each sentence starts a line of its own");
  }

  private void field(String name) throws IOException {
    switch (name) {
      case "layout" -> {
        String given = string();
        layout = at(offset(), () -> Layout.named(given));
      }
      case "words", "tags", "upos", "labels", "deprels" ->
          lists.put(name, list("a list of strings", this::string));
      case "spans", "arcs" ->
          entries.addAll(list("a list of " + name, () -> entry(name.equals("arcs"))));
      case "scores" ->
          scores =
              list(
                      "an array of three dimensions",
                      () ->
                          list("an array of two dimensions", this::numbers)
                              .toArray(double[][]::new))
                  .toArray(double[][][]::new);
      case "id" -> {
        expect(in.currentToken().isScalarValue(), "a string or a number as the id");
        id = in.getText();
      }
      default -> {
        ignored.add(name);
        in.skipChildren();
      }
    }
  }

  /** Reads the value that starts at the current token. */
  private interface Item<T> {
    T read() throws IOException;
  }

  private <T> List<T> list(String wanted, Item<T> item) throws IOException {
    expect(in.currentToken() == JsonToken.START_ARRAY, wanted);
    List<T> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) items.add(item.read());
    return items;
  }

  private String string() throws IOException {
    expect(in.currentToken() == JsonToken.VALUE_STRING, "a string");
    return in.getText();
  }

  private double[] numbers() throws IOException {
    expect(in.currentToken() == JsonToken.START_ARRAY, "a list with a score for each label");
    row.clear();
    while (in.nextToken() != JsonToken.END_ARRAY) row.add(score());
    return row.toArray();
  }

  private double score() throws IOException {
    expect(in.currentToken().isNumeric(), "a number as the score");
    double score = in.getDoubleValue();
    try {
      return ScoreTable.isMask(score) ? Double.NEGATIVE_INFINITY : score;
    } catch (InputException e) {
      throw line.error(offset(), e.problem());
    }
  }

  private Entry entry(boolean arc) throws IOException {
    String form =
        arc ? "an arc as [head, dependent, deprel, score]" : "a span as [label, start, end, score]";
    int start = offset();
    expect(in.currentToken() == JsonToken.START_ARRAY, form);
    String label = arc ? null : label(form);
    int first = position(form);
    int second = position(form);
    if (label == null) label = label(form);
    expect(in.nextToken() != JsonToken.END_ARRAY, form);
    double score = score();
    expect(in.nextToken() == JsonToken.END_ARRAY, form);
    return new Entry(first, second, label, score, start);
  }

  private String label(String form) throws IOException {
    expect(in.nextToken() == JsonToken.VALUE_STRING, form);
    return in.getText();
  }

  private int position(String form) throws IOException {
    // An array of numpy has one type, so its positions may be written as 2.0.
    expect(
        in.nextToken().isNumeric() && in.getDoubleValue() == Math.rint(in.getDoubleValue()),
        form + ", with whole numbers as positions");
    expect(Math.abs(in.getDoubleValue()) <= Integer.MAX_VALUE, "a position in the sentence");
    return (int) in.getDoubleValue();
  }

  private Line checked() {
    List<String> kinds = KINDS.stream().filter(offsets::containsKey).toList();
    boolean dense = lists.containsKey("labels") || lists.containsKey("deprels");
    if (!lists.containsKey("words")
        || kinds.size() != 1
        || dense != offsets.containsKey("scores")) {
      throw line.error(
          0,
          "a sentence has words, and one of: spans; arcs; labels with scores; deprels with scores. This has "
              + (offsets.isEmpty() ? "no field" : String.join(", ", offsets.keySet())));
    }
    String kind = kinds.get(0);
    boolean arcs = kind.equals("arcs") || kind.equals("deprels");
    if (lists.containsKey("tags") && lists.containsKey("upos")) {
      throw line.error(place("upos"), "give tags or upos, not both");
    }
    String tags = lists.containsKey("upos") ? "upos" : "tags";
    List<String> words = requireNonNull(lists.get("words"));
    at(place("words"), () -> new Tokens(words, List.of(), null, arcs));
    at(place("id"), () -> new Tokens(words, List.of(), id, arcs));
    Tokens tokens =
        at(place(tags), () -> new Tokens(words, lists.getOrDefault(tags, List.of()), id, arcs));
    if (dense) {
      List<String> labels = requireNonNull(lists.get(kind));
      return new Line(
          tokens,
          at(
              place("scores"),
              () ->
                  arcs
                      ? ScoreTable.ofArcs(words.size(), labels, scores, layout)
                      : ScoreTable.ofSpans(words.size(), labels, scores, layout)),
          ignored);
    }
    if (layout != Layout.STANDARD) {
      throw line.error(
          place("layout"),
          "a layout is that of the array scores; a list of " + kind + " has just one");
    }
    ScoreTable.Builder table = new ScoreTable.Builder(tokens);
    for (Entry entry : entries) {
      at(
          entry.offset(),
          () -> table.add(entry.first(), entry.second(), entry.label(), entry.score()));
    }
    return new Line(tokens, table.build(), ignored);
  }

  private int place(String field) {
    return offsets.getOrDefault(field, 0);
  }

  /** Gives the errors of some work a place. */
  private <T> T at(int offset, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw line.error(offset, e.problem());
    }
  }
}
