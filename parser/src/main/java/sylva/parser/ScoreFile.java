package sylva.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelCheck;
import sylva.logic.formula.LabelTest;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Lines;
import sylva.logic.text.Text;
import sylva.parser.io.ScoreReader;
import sylva.parser.scores.SpanChart;
import sylva.parser.scores.Tokens;

/**
 * One pass over a file of scores. It remembers what the lines had, to say at the end what the
 * formulas miss there.
 */
final class ScoreFile {
  private final Source source;
  private final List<Formula> formulas;
  private final Set<LabelCheck.Value> values = ConcurrentHashMap.newKeySet();
  private final Set<String> ignored = new ConcurrentSkipListSet<>();

  ScoreFile(Source source, List<Formula> formulas) {
    this.source = source;
    this.formulas = formulas;
  }

  Stream<Decoder.Decoded> decode(Decoder decoder, ParseBatch batch) {
    Lines lines = Lines.of(source);
    InOrder<Decoder.Decoded> results =
        batch.each(
            InOrder.stream(lines).filter(line -> !line.content().isBlank()).iterator(),
            line -> new Decoder.Decoded(line.firstLine(), report(line, decoder, batch)));
    return InOrder.stream(
            new Lazy<Decoder.Decoded>() {
              @Override
              protected Decoder.@Nullable Decoded advance() {
                if (results.hasNext()) return results.next();
                lines.close();
                remarks().forEach(source.notes());
                return null;
              }
            })
        .onClose(results::close)
        .onClose(lines::close);
  }

  private ParseReport report(Text line, Decoder decoder, ParseBatch batch) {
    ScoreReader.Line read;
    try {
      read = ScoreReader.read(line);
    } catch (InputException e) {
      return new ParseReport(e, null);
    }
    remember(read);
    return batch.report(
        () -> decoder.decode(new Scores(read.tokens(), read.table())), read.tokens());
  }

  private void remember(ScoreReader.Line line) {
    ignored.addAll(line.ignored());
    if (formulas.isEmpty()) return;
    Tokens tokens = line.tokens();
    for (String tag : tokens.tags()) {
      values.add(new LabelCheck.Value(LabelTest.LABEL, tag, false));
      if (tokens.dependency()) values.add(new LabelCheck.Value("upos", tag, false));
    }
    for (String label : line.table().labels()) {
      for (String node : tokens.dependency() ? List.of(label) : SpanChart.nodes(label)) {
        values.add(
            new LabelCheck.Value(tokens.dependency() ? Keys.DEPREL : LabelTest.LABEL, node, false));
      }
    }
    // Any word may come, so the words that the formulas spell out count as present.
    String wordKey = tokens.dependency() ? Keys.FORM : LabelTest.LABEL;
    values.add(new LabelCheck.Value(wordKey, "", true));
    for (Formula formula : formulas) {
      for (LabelTest test : formula.tests()) {
        boolean isWord =
            test.key().equals(wordKey)
                && (test.kind() == LabelTest.Kind.EXACT || tokens.words().contains(test.text()));
        if (isWord
            || (tokens.dependency() && test.key().equals(Keys.ID))
            || (tokens.id() != null && test.key().equals(Keys.SENTENCE_ID))) {
          values.add(new LabelCheck.Value(test.key(), test.text(), true));
        }
      }
    }
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (!ignored.isEmpty()) {
      remarks.add(
          source.name()
              + ": ignored the "
              + (ignored.size() == 1 ? "field " : "fields ")
              + String.join(", ", ignored));
    }
    if (!values.isEmpty()) {
      remarks.addAll(LabelCheck.warnings(formulas, values::stream, source.name()));
    }
    return remarks;
  }
}
