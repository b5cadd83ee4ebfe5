package sylva.treebanks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Selection;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Transcript;

/**
 * The sentences that have matches, each once and as its file has it. They are handed out one by
 * one, so their number has no limit. Not thread-safe.
 *
 * <p>On request, each matched word gets an item in MISC. {@code Match=1.X,2.Y} says that it is
 * {@code X} in the sentence's first match and {@code Y} in its second; the one node of a node
 * formula has no name. An older such item is replaced. It is an error if the sentence has no such
 * column, as in CoNLL-X.
 */
public final class ConlluReport {
  private static final String MARK = "Match=";

  private final Consumer<String> sink;
  private final boolean marked;
  private final Map<Integer, StringJoiner> marks = new HashMap<>();
  private @Nullable Sentence open;
  private int matches;
  private @Nullable String columns;

  /** Starts a report. The sink gets each sentence with the empty line after it. */
  public ConlluReport(Consumer<String> sink, boolean marked) {
    this.sink = sink;
    this.marked = marked;
  }

  /**
   * Adds a match; those of one sentence must come together. Throws {@link InputException} if it was
   * not read from CoNLL.
   */
  public void add(Match match) {
    Sentence sentence = match.sentence();
    if (open != null
        && (open.number() != sentence.number() || !open.file().equals(sentence.file()))) {
      finish();
    }
    open = sentence;
    matches++;
    if (!marked) return;
    match
        .distinctNodes()
        .forEach(
            (name, node) ->
                node.position()
                    .ifPresent(
                        position ->
                            marks
                                .computeIfAbsent(position, key -> new StringJoiner(",", MARK, ""))
                                .add(matches + (name.equals(Selection.NODE) ? "" : "." + name))));
  }

  /** Hands out the last sentence. */
  public void finish() {
    Sentence sentence = open;
    if (sentence == null) return;
    String text =
        sentence
            .toConllu()
            .orElseThrow(
                () ->
                    new InputException(
                        sentence.place()
                            + ": this tree was not read from CoNLL, or comes from an index of version 1, so it has no CoNLL-U to show"));
    String declared = sentence.metadata().get(Transcript.COLUMNS);
    if (!marks.isEmpty()) text = withMarks(text, declared, sentence);
    if (declared == null && columns != null) {
      throw new InputException(
          sentence.place()
              + ": this file has other columns than the one before it; write their matches apart");
    }
    // Each transcript names the columns, which a file does just once.
    sink.accept(
        declared != null && declared.equals(columns)
            ? text.substring(text.indexOf('\n') + 1)
            : text);
    columns = declared;
    open = null;
    matches = 0;
    marks.clear();
  }

  private String withMarks(String text, @Nullable String declared, Sentence sentence) {
    List<String> names = MiscColumn.columns(text, declared, sentence);
    int misc = names.indexOf("misc");
    StringJoiner lines = new StringJoiner("\n");
    int position = 0;
    for (String line : text.split("\n", -1)) {
      String[] fields = Unicode.strip(line).split("\t", -1);
      boolean isWord =
          !line.isEmpty()
              && (names.contains("id")
                  ? fields.length > names.indexOf("id")
                      && fields[names.indexOf("id")].strip().equals(String.valueOf(position + 1))
                  : fields.length == names.size());
      StringJoiner mark = isWord ? marks.get(position++) : null;
      if (mark != null) {
        fields[misc] =
            Stream.concat(
                    Stream.of(fields[misc].split("\\|", -1))
                        .filter(item -> !item.equals(Keys.NONE) && !item.startsWith(MARK)),
                    Stream.of(mark.toString()))
                .collect(Collectors.joining("|"));
      }
      lines.add(mark == null ? line : String.join("\t", fields));
    }
    return lines.toString();
  }
}
