package sylva.logic;

import java.nio.file.Path;
import sylva.logic.core.Source;
import sylva.logic.dialect.corpussearch.CommandFile;

/** A query file or coding file of CorpusSearch, translated. Immutable and thread-safe. */
public final class CorpusSearch {
  private final CommandFile file;

  private CorpusSearch(CommandFile file) {
    this.file = file;
  }

  /**
   * Reads a command file, with its definition file and any {@code .prf} file beside it. Its notes
   * go to the source's listener.
   */
  public static CorpusSearch read(Source commands) {
    return new CorpusSearch(new CommandFile(commands, null));
  }

  /**
   * As {@link #read(Source)}, and then also reads any {@code .prf} file beside the first file of
   * the corpus, or in its directory.
   */
  public static CorpusSearch read(Source commands, Path corpus) {
    return new CorpusSearch(new CommandFile(commands, corpus));
  }

  /** Tells whether this is a coding file. */
  public boolean isCodingFile() {
    return file.codes();
  }

  /**
   * Returns the query that selects the hits, or of a coding file the nodes that get a row. A hit on
   * {@code $METAROOT} is the root.
   */
  public Query query() {
    return new Query(file.selection(), null);
  }

  /**
   * Returns the query with the columns of a coding file, which are named {@code column1} and so on.
   */
  public Study study() {
    return new Study(query(), file.columns().stream().map(Column::new).toList(), file.codes());
  }

  /**
   * Returns the translation as a {@code .syl} file with the same rows and columns. It cannot state
   * {@link Study#keepsCodings}.
   */
  public String toText() {
    return file.toText();
  }
}
