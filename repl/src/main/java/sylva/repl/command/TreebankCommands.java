package sylva.repl.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Json;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.treebanks.Sentence;
import sylva.treebanks.Statistics;
import sylva.treebanks.Treebank;

/** The small commands on treebanks. */
final class TreebankCommands {
  private TreebankCommands() {}

  /** A command whose operands are one treebank. */
  abstract static class OnTreebank extends Action {
    @Operand(value = "PATH...", help = "Files or directories.")
    List<String> paths = new ArrayList<>();

    private final Treebanks treebanks = new Treebanks();

    OnTreebank(Session session) {
      super(session);
    }

    final Treebank treebank() {
      return treebanks.open(this, paths);
    }
  }

  @Command(
      summary = "Count a treebank's trees, nodes and leaves.",
      examples = "sylva stats corpus/")
  static final class Stats extends OnTreebank {
    Stats(Session session) {
      super(session);
    }

    @Override
    int run() {
      console.print(treebank().statistics().toTable(), json ? Format.JSON : Format.TEXT);
      return Status.YES;
    }
  }

  @Command(
      summary = "Write an index, which is read much faster than text.",
      examples = {"sylva index -o corpus.sylva corpus/", "sylva search NP corpus.sylva"})
  static final class Index extends OnTreebank {
    @Option(
        names = {"-o", "--output"},
        order = 1,
        required = true,
        value = "FILE",
        help = "The index to write.")
    private String output = "";

    Index(Session session) {
      super(session);
    }

    @Override
    Stream<String> outputs() {
      return Stream.of(output);
    }

    @Override
    int run() {
      require(!output.equals("-"), "an index is written to a file; give -o its name");
      // A directory's index is passed over only if its ending shows what it is.
      if (!output.endsWith(".sylva")) files.writesTrees(output);
      treebank().writeIndex(FileOptions.path(output));
      if (session.inRepl()) console.print("Wrote " + output);
      return Status.YES;
    }
  }

  @Command(
      summary = "Print a treebank's sentences, one to a line, without traces.",
      examples = "sylva yield dev.ptb | sylva parse -g trained.grammar -i - > parsed.ptb")
  static final class Yield extends OnTreebank {
    @Option(names = "--keep-traces", order = 1, help = "Print traces too.")
    private boolean keepTraces;

    @Option(
        names = "--max-length",
        order = 2,
        value = "N",
        help = "Leave out sentences of more than N words.")
    private int maxLength = Integer.MAX_VALUE;

    @Option(names = "--tagged", order = 3, help = "Print word/TAG, as parse --tagged reads it.")
    private boolean tagged;

    Yield(Session session) {
      super(session);
    }

    @Override
    int run() {
      try (Stream<Sentence> sentences = treebank().sentences()) {
        sentences.forEachOrdered(
            sentence -> {
              if ((keepTraces ? sentence.words() : sentence.overtWords()).size() > maxLength) {
                return;
              }
              if (json) {
                Json fields = sentence.toJson(keepTraces);
                console.json(tagged ? fields.with("tags", sentence.tags(keepTraces)) : fields);
              } else {
                console.data(
                    tagged ? sentence.toTaggedYield(keepTraces) : sentence.toYield(keepTraces));
              }
            });
      }
      return Status.YES;
    }
  }

  @Command(
      summary = "Load a treebank into memory, in place of the present one.",
      examples = ":load corpus/")
  static final class Load extends OnTreebank {
    Load(Session session) {
      super(session);
    }

    @Override
    int run() {
      session.setDefinitions(definitions.all());
      Treebank loaded = treebank().load();
      session.setTreebank(loaded, files.read());
      Statistics size = loaded.statistics();
      if (console.isTerminal()) {
        console.print(
            Wording.counted(size.trees(), "tree", "trees")
                + ", "
                + Wording.counted(size.nodes(), "node", "nodes"));
      }
      return Status.YES;
    }
  }
}
