package sylva.parser;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.logic.text.Lines;
import sylva.parser.product.Condition;
import sylva.parser.read.scores.JsonRecords;
import sylva.parser.read.scores.ScoreReader;
import sylva.parser.scores.ScoreVocabulary;

/**
 * One pass over a file of scores. It says at the end what it ignored, and what the conditions miss
 * there.
 */
final class ScoreFile {
  private final Source source;
  private final ScoreVocabulary vocabulary;
  private final Set<String> ignored = new ConcurrentSkipListSet<>();

  ScoreFile(Source source, List<Condition> conditions) {
    this.source = source;
    vocabulary = new ScoreVocabulary(conditions);
  }

  Stream<Decoder.Decoded> decode(Decoder decoder, ParseBatch batch) {
    Lines lines = Lines.of(source);
    InOrder<Decoder.Decoded> results =
        batch.each(
            new JsonRecords(lines),
            item -> new Decoder.Decoded(item.text().firstLine(), report(item, decoder, batch)));
    return InOrder.stream(
            new Lazy<Decoder.Decoded>() {
              @Override
              protected Decoder.@Nullable Decoded advance() {
                if (results.hasNext()) return results.next();
                lines.close();
                remark();
                return null;
              }
            })
        .onClose(results::close)
        .onClose(lines::close);
  }

  private ParseReport report(JsonRecords.Item item, Decoder decoder, ParseBatch batch) {
    ScoreReader.Line read;
    try {
      read = ScoreReader.read(item.text());
    } catch (InputException e) {
      return new ParseReport(item.placed(e), null);
    }
    ignored.addAll(read.ignored());
    vocabulary.add(read.tokens(), read.table());
    return batch.report(
        () -> decoder.decode(new Scores(read.tokens(), read.table())), read.tokens());
  }

  private void remark() {
    if (!ignored.isEmpty()) {
      source
          .notes()
          .accept(
              source.name()
                  + ": ignored the "
                  + (ignored.size() == 1 ? "field " : "fields ")
                  + String.join(", ", ignored));
    }
    vocabulary.warnings(source.name()).forEach(source.notes());
  }
}
