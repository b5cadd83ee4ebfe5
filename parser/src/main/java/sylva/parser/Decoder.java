package sylva.parser;

import java.util.List;
import java.util.stream.Stream;
import sylva.logic.core.Budget;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.parser.chart.arc.ArcDerivations;
import sylva.parser.chart.span.SpanDerivations;
import sylva.parser.forest.Batch;
import sylva.parser.forest.Derivations;
import sylva.parser.forest.PackedForest;
import sylva.parser.forest.Utterance;
import sylva.parser.product.Condition;
import sylva.parser.read.scores.ScoreFile;
import sylva.parser.scores.ScoreTable;
import sylva.parser.scores.ScoreVocabulary;
import sylva.parser.scores.Tokens;

/**
 * An exact decoder for any model's {@link Scores}, perhaps under constraints. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * Query twoSubjects = Query.parse("deprel=\"nsubj\" & <right+>deprel=\"nsubj\"");
 * Decoder decoder = Decoder.standard().where(Constraint.none(twoSubjects));
 * Optional<Parse> best = decoder.decode(Scores.ofArcs(words, deprels, array)).best();
 * }</pre>
 */
public final class Decoder {
  /**
   * The outcome for one sentence of a file.
   *
   * @param line the number of the line where it starts, from 1
   * @param report its answers, or its {@link ParseReport#failure}
   */
  public record Decoded(long line, ParseReport report) {}

  private final List<Constraint> constraints;
  private final Budget budget;

  private Decoder(List<Constraint> constraints, Budget budget) {
    this.constraints = constraints;
    this.budget = budget;
  }

  /** Returns the decoder without constraints. */
  public static Decoder standard() {
    return new Decoder(List.of(), Budget.standard());
  }

  /** Returns a decoder with more constraints. */
  public Decoder where(Constraint... more) {
    return where(List.of(more));
  }

  /** Returns a decoder with more constraints. */
  public Decoder where(List<Constraint> more) {
    return new Decoder(Stream.concat(constraints.stream(), more.stream()).toList(), budget);
  }

  /** Returns a decoder that works within a budget. */
  public Decoder within(Budget other) {
    return new Decoder(constraints, other);
  }

  /**
   * Returns the trees that the scores allow and that meet the constraints. Each is one derivation.
   */
  public Forest decode(Scores scores) {
    budget.check();
    Derivations source =
        scores.tokens.dependency()
            ? new ArcDerivations(scores.tokens, scores.table, budget)
            : new SpanDerivations(scores.tokens, scores.table, budget);
    return new Forest(
        new PackedForest(source, Forest.conditions(constraints), null, false, budget), constraints);
  }

  /**
   * Returns a warning for each label that the constraints name but the scores lack, and for keys
   * that decoded words cannot have.
   */
  public List<String> warnings(Scores scores) {
    ScoreVocabulary vocabulary = new ScoreVocabulary(Forest.conditions(constraints));
    vocabulary.add(scores.tokens, scores.table);
    return vocabulary.warnings("this sentence");
  }

  /**
   * Decodes a file with a JSON object for each sentence, on several threads, lazily and in order. A
   * malformed line, or a sentence that passes the budget, stops no other. The source's notes hear
   * of fields that were ignored, and at the end of labels that the constraints name but no score
   * has. Close the stream if you do not read it to its end.
   */
  public Stream<Decoded> decodeAll(Source file, Questions questions, int threads) {
    List<Condition> conditions =
        Stream.concat(
                Forest.conditions(constraints).stream(),
                questions.expected.stream().map(Questions.Expected::some))
            .toList();
    Batch batch = new Batch(threads, budget);
    return new ScoreFile(file, conditions)
        .decode(
            batch,
            new ScoreFile.Decoding<Decoded>() {
              @Override
              public Decoded of(long line, Tokens tokens, ScoreTable table) {
                return new Decoded(
                    line,
                    batch.attempt(
                        () -> decode(new Scores(tokens, table)).report(questions),
                        failure -> new ParseReport(failure, Utterance.of(tokens))));
              }

              @Override
              public Decoded ofMalformed(long line, InputException fault) {
                return new Decoded(line, new ParseReport(fault));
              }
            });
  }
}
