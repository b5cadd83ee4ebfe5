package sylva.spark;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sylva.logic.Study;
import sylva.treebanks.Match;
import sylva.treebanks.Treebank;

/** Reads the rows of one task, piece by piece. Not thread-safe. */
final class MatchReader implements PartitionReader<InternalRow> {
  private static final Logger LOG = LoggerFactory.getLogger(MatchReader.class);

  private final Iterator<Piece> pieces;
  private final SearchOptions options;
  private final Study study;
  private final List<String> codes;
  private final @Nullable List<String> columns;
  private final Configuration configuration;
  private @Nullable HadoopFile file;
  private Stream<InternalRow> stream = Stream.empty();
  private Iterator<InternalRow> rows = Collections.emptyIterator();
  private InternalRow row = InternalRow.empty();

  /** Without {@code columns}, each piece gives one row, with the number of its matches. */
  MatchReader(
      List<Piece> pieces,
      SearchOptions options,
      @Nullable List<String> columns,
      Configuration configuration) {
    this.pieces = pieces.iterator();
    this.options = options;
    this.columns = columns;
    this.configuration = configuration;
    study = options.study();
    codes = MatchColumns.names(study);
  }

  @Override
  public boolean next() throws IOException {
    while (!rows.hasNext()) {
      close();
      if (!pieces.hasNext()) return false;
      Piece piece = pieces.next();
      file = piece.open(configuration);
      stream = rows(options.open(piece, file, LOG::warn));
      rows = stream.iterator();
    }
    row = rows.next();
    return true;
  }

  private Stream<InternalRow> rows(Treebank treebank) {
    List<String> wanted = columns;
    if (wanted == null) {
      return Stream.of(
          new GenericInternalRow(
              new Object[] {treebank.count(study.rows()).matches().longValueExact()}));
    }
    return Collections.disjoint(wanted, codes)
        ? treebank.search(study.rows()).map(match -> row(wanted, match, List.of()))
        : treebank
            .code(study)
            .flatMap(sentence -> sentence.rows().stream())
            .map(coded -> row(wanted, coded.match(), coded.codes()));
  }

  private InternalRow row(List<String> wanted, Match match, List<String> values) {
    @Nullable Object[] cells = new Object[wanted.size()];
    for (int i = 0; i < cells.length; i++) {
      int code = codes.indexOf(wanted.get(i));
      cells[i] =
          code < 0
              ? MatchColumns.value(wanted.get(i), match)
              : MatchColumns.text(
                  code < study.columns().size() ? values.get(code) : String.join(":", values));
    }
    return new GenericInternalRow(cells);
  }

  @Override
  public InternalRow get() {
    return row;
  }

  @Override
  public void close() throws IOException {
    stream.close();
    rows = Collections.emptyIterator();
    if (file != null) file.close();
    file = null;
  }
}
