package sylva.parser.read.scores;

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
import sylva.parser.forest.Batch;
import sylva.parser.product.Condition;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.ScoreVocabulary;
import sylva.parser.scores.Tokens;

/**
 * One pass over a file of scores. It says at the end what it ignored, and what conditions miss
 * there.
 */
public final class ScoreFile {
  /** Makes a result of each sentence of a file, on any thread. Lines count from 1. */
  public interface Decoding<R> {
    R of(long line, Tokens tokens, ScoreTable table);

    R ofMalformed(long line, InputException fault);
  }

  private final Source source;
  private final ScoreVocabulary vocabulary;
  private final Set<String> ignored = new ConcurrentSkipListSet<>();

  public ScoreFile(Source source, List<Condition> conditions) {
    this.source = source;
    vocabulary = new ScoreVocabulary(conditions);
  }

  /** Returns the results lazily, and in order. */
  public <R> Stream<R> decode(Batch batch, Decoding<R> decoding) {
    Lines lines = Lines.of(source);
    InOrder<R> results = batch.each(new JsonRecords(lines), item -> decode(item, decoding));
    return InOrder.stream(
            new Lazy<R>() {
              @Override
              protected @Nullable R advance() {
                if (results.hasNext()) return results.next();
                lines.close();
                remark();
                return null;
              }
            })
        .onClose(results::close)
        .onClose(lines::close);
  }

  private <R> R decode(JsonRecords.Item item, Decoding<R> decoding) {
    ScoreReader.Line read;
    try {
      read = ScoreReader.read(item.text());
    } catch (InputException e) {
      return decoding.ofMalformed(item.text().firstLine(), item.placed(e));
    }
    ignored.addAll(read.ignored());
    vocabulary.add(read.tokens(), read.table());
    return decoding.of(item.text().firstLine(), read.tokens(), read.table());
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
