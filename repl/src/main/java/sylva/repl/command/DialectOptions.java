package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.CorpusSearch;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.Source;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;
import sylva.treebanks.BatchCount;

/** The options that choose the language of a query. */
final class DialectOptions implements OptionGroup {
  @Option(names = "--tregex", order = 20, help = "Read queries as Tregex patterns.")
  private boolean tregex;

  @Option(
      names = "--grew",
      order = 21,
      help = "Read queries as Grew requests; a query without { names the file of one.")
  private boolean grew;

  @Option(names = "--semgrex", order = 22, help = "Read queries as Semgrex patterns.")
  private boolean semgrex;

  @Option(
      names = "--corpussearch",
      order = 23,
      value = "FILE",
      help = "Take the query from a command file of CorpusSearch.")
  private @Nullable String commands;

  boolean hasCommandFile() {
    return commands != null;
  }

  BatchCount.Parser parser(Definitions definitions) {
    requireOne();
    String dialect = grew ? "grew" : semgrex ? "semgrex" : tregex ? "tregex" : "sylva";
    return (text, file, line) -> {
      Action.require(
          tregex || !text.matches("[\\w./-]+\\.[qc]"),
          text + " looks like a file of CorpusSearch; give it as --corpussearch " + text);
      return definitions.parseDialect(dialect, text, file, line);
    };
  }

  /**
   * Parses the query that is an operand. Every Grew request has a brace, so other text is a file.
   */
  Query query(Definitions definitions, FileOptions files, String operand) {
    BatchCount.Parser parser = parser(definitions);
    if (!grew || operand.contains("{") || operand.isBlank()) {
      return parser.parse(operand, "query", 1);
    }
    Path file = FileOptions.path(operand);
    Action.require(
        operand.equals("-") || (Files.exists(file) && !Files.isDirectory(file)),
        "there is no file "
            + operand
            + "; give the file of a request, or a request such as pattern { X -[obj]-> Y }");
    return definitions.parseGrew(files.source(operand));
  }

  /** Reads the command file, for a corpus that starts with these paths. */
  CorpusSearch commandFile(FileOptions files, List<String> paths) {
    requireOne();
    Source source = files.source(requireNonNull(commands));
    return paths.isEmpty() || paths.get(0).equals("-")
        ? CorpusSearch.read(source)
        : CorpusSearch.read(source, FileOptions.path(paths.get(0)));
  }

  private void requireOne() {
    Action.require(
        Stream.of(tregex, grew, semgrex, commands != null).filter(given -> given).count() <= 1,
        "choose one of --tregex, --grew, --semgrex and --corpussearch");
  }
}
