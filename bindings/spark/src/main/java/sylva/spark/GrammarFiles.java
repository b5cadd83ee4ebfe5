package sylva.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import sylva.logic.core.InputException;

/** What a parser's files held at one time, by the options that name them. Only on the driver. */
final class GrammarFiles {
  private final Map<String, byte[]> contents = new HashMap<>();

  GrammarFiles(Options options, Configuration hadoop) {
    if (options.get("grammar") == null) {
      throw new InputException("name the grammar's file in the parser's option grammar");
    }
    for (String option : List.of("grammar", "lexicon")) {
      String name = options.get(option);
      if (name == null) continue;
      try (InputStream in = new Path(name).getFileSystem(hadoop).open(new Path(name))) {
        contents.put(option, in.readAllBytes());
      } catch (IOException e) {
        throw new InputException(name + ": cannot read it: " + e.getMessage());
      }
    }
  }

  void forEach(BiConsumer<String, byte[]> action) {
    contents.forEach(action);
  }

  /** Compares bytes, since a changed weight may leave both the length and a coarse time as is. */
  boolean isSameAs(GrammarFiles other) {
    return contents.keySet().equals(other.contents.keySet())
        && contents.keySet().stream()
            .allMatch(option -> Arrays.equals(contents.get(option), other.contents.get(option)));
  }
}
