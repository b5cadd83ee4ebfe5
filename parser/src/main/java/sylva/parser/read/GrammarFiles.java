package sylva.parser.read;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.parser.formalism.cfg.ContextFree;
import sylva.parser.formalism.cftg.TreeGrammarReader;
import sylva.parser.formalism.cftg.TreeGrammars;
import sylva.parser.formalism.lcfrs.DiscoDopReader;
import sylva.parser.formalism.lcfrs.Lcfrs;
import sylva.parser.formalism.tag.TagReader;
import sylva.parser.formalism.tag.TreeAdjoining;
import sylva.parser.grammar.Formalism;
import sylva.parser.grammar.Wta;
import sylva.parser.grammar.text.GrammarSource;
import sylva.parser.grammar.text.SylvaFormat;
import sylva.parser.grammar.text.SylvaReader;
import sylva.parser.read.cfg.ContextFreeFormats;

/** The table of grammar formats. A file is told by its content, and never by its name. */
public final class GrammarFiles {
  /** A formalism, and the reader of its files, which gives nothing for those of another. */
  private record Format(Formalism formalism, Function<GrammarSource, Optional<Wta>> reader) {}

  /** They are tried in order, and the last takes any file. */
  private static final List<Format> FORMATS =
      List.of(
          new Format(TreeAdjoining.FORMALISM, TagReader::read),
          new Format(TreeGrammars.FORMALISM, TreeGrammarReader::read),
          new Format(Lcfrs.FORMALISM, DiscoDopReader::read),
          new Format(
              ContextFree.FORMALISM, source -> Optional.of(ContextFreeFormats.read(source))));

  private GrammarFiles() {}

  /** The lexicon is BitPar's or disco-dop's, and null for any other format. */
  public static Wta read(Source source, @Nullable Source lexicon) {
    GrammarSource file = GrammarSource.of(source, lexicon);
    if (file.hasHeader(SylvaFormat.HEADER)) {
      return SylvaReader.read(file, FORMATS.stream().map(Format::formalism).toList());
    }
    return FORMATS.stream()
        .flatMap(format -> format.reader().apply(file).stream())
        .findFirst()
        .orElseThrow();
  }
}
