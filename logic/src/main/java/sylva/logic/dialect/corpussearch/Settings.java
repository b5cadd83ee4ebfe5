package sylva.logic.dialect.corpussearch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.dialect.corpussearch.Words.Word;
import sylva.logic.text.Spelling;
import sylva.logic.text.TypedText;

/**
 * The commands that come before a query, from a command file and its preference files. Not
 * thread-safe.
 */
public final class Settings {
  private static final String IGNORED = "CODE|LB|'|\"|,|\\.|E_S|COMMENT*|RMV*";
  private static final Set<String> FLAGS =
      Set.of(
          "nodes_only:",
          "remove_nodes:",
          "print_indices:",
          "print_complement:",
          "copy_corpus:",
          "add_IDs:",
          "ur_text_only:");
  private static final Set<String> OF_OUTPUT =
      Set.of("corpus_encoding:", "set_margin:", "output_format:");
  private static final Set<String> OTHER_MODES =
      Set.of(
          "print_only:",
          "reformat_corpus:",
          "make_lexicon:",
          "make_label_lexicon:",
          "make_tag_list:",
          "local_frames:",
          "reconstruct:");
  private static final List<String> OF_SEARCH =
      List.of(
          "node:",
          "query:",
          "coding_query:",
          "define:",
          "ignore_nodes:",
          "add_to_ignore:",
          "ignore_words:",
          "add_to_ignore_words:",
          "begin_remark:");

  @Nullable Patterns boundary;
  Patterns ignoredNodes = Patterns.of(IGNORED);
  Patterns ignoredWords = Patterns.of(IGNORED + "|0|\\**");
  boolean asksForComplement;
  private Supplier<Map<String, Patterns>> definitions = Map::of;

  /** Reads commands, and returns the one that starts the query, or the empty word at the end. */
  Word read(Words in, Source source) {
    String defined = "";
    while (true) {
      Word command = in.command();
      String name = command.text();
      if (name.isEmpty() || name.equals("query:") || name.equals("coding_query:")) return command;
      if (OTHER_MODES.contains(name)) {
        throw in.error(
            command,
            name
                + " is no search, and is not supported"
                + (name.equals("print_only:")
                    ? "; sylva code prints the codes of a coding file"
                    : ""));
      }
      if (name.equals("begin_remark:")) {
        in.skipPast("end_remark", command.offset());
      } else if (FLAGS.contains(name) || OF_OUTPUT.contains(name) || OF_SEARCH.contains(name)) {
        boolean defines = name.equals("define:");
        Word value = defines ? in.fileName() : in.word();
        set(name, value, in, source);
        if (defines) {
          noteReplaced(defined, value.text(), source);
          defined = value.text();
        }
      } else {
        throw in.error(
            command,
            "there is no command "
                + name
                + Spelling.suggestion(
                    name,
                    Stream.of(OF_SEARCH, FLAGS, OF_OUTPUT)
                        .flatMap(Collection::stream)
                        .sorted()
                        .toList()));
      }
    }
  }

  private static void noteReplaced(String earlier, String later, Source source) {
    if (earlier.isEmpty() || earlier.equals(later)) return;
    source
        .notes()
        .accept(
            source.name()
                + ": "
                + earlier
                + " is not read, since only the last define: counts, as in CorpusSearch; put all definitions in one file");
  }

  private void set(String name, Word value, Words in, Source source) {
    if (value.text().isEmpty() || OF_SEARCH.contains(value.text())) {
      throw in.expected(value, "a value for " + name);
    }
    if (FLAGS.contains(name) && !value.text().matches("(?i)t|true|f|false")) {
      throw in.expected(value, "t or f");
    }
    Patterns list = Patterns.of(value.text().equals("null") ? "" : value.text());
    switch (name) {
      case "node:" -> boundary = list;
      case "ignore_nodes:" -> ignoredNodes = list;
      case "add_to_ignore:" -> ignoredNodes = ignoredNodes.with(list);
      case "ignore_words:" -> ignoredWords = list;
      case "add_to_ignore_words:" -> ignoredWords = ignoredWords.with(list);
      case "define:" -> definitions = () -> readDefinitions(source.at(find(value, in, source)));
      case "print_complement:" -> asksForComplement = value.text().matches("(?i)t.*");
      default -> {}
    }
  }

  /** Reads the definition file that was named last. */
  Map<String, Patterns> definitions() {
    return definitions.get();
  }

  private static Path find(Word name, Words in, Source source) {
    if (source.isConfined()) {
      throw in.error(name, "no definition file can be read here; write its lists out");
    }
    try {
      Path commands = source.path().orElse(Path.of("here"));
      // A name with spaces may be in quotes, and one from Windows has backslashes.
      String plain = name.text().replaceFirst("^[\"'“](.+)[\"'”]$", "$1").replace('\\', '/');
      return Stream.of(
              Path.of(name.text()),
              commands.resolveSibling(name.text()),
              Path.of(plain),
              commands.resolveSibling(plain),
              commands.resolveSibling(plain.substring(plain.lastIndexOf('/') + 1)))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(
              () ->
                  in.error(
                      name,
                      "there is no file "
                          + name.text()
                          + ", in the working directory or beside this one"));
    } catch (InvalidPathException e) {
      throw in.error(name, "this is no file name: " + e.getReason());
    }
  }

  private static Map<String, Patterns> readDefinitions(Source file) {
    Words in = new Words(TypedText.read(file));
    Map<String, Patterns> all = new HashMap<>();
    for (Word name = in.word(); !name.text().isEmpty(); name = in.word()) {
      if (name.text().length() < 2 || !name.text().endsWith(":")) {
        throw in.expected(
            name, "a name with a colon and a space, as in subject: NP-SBJ*; a list has no spaces");
      }
      Word list = in.word();
      if (list.text().isEmpty()) throw in.expected(list, "the patterns of " + name.text());
      Patterns expanded =
          Patterns.of(list.text())
              .expanded(member -> member.startsWith("$") ? all.get(member.substring(1)) : null);
      all.putIfAbsent(
          name.text().substring(0, name.text().length() - 1),
          new Patterns(expanded.members().stream().distinct().toList()));
    }
    if (all.isEmpty()) file.notes().accept(file.name() + " holds no definition");
    return all;
  }
}
