package sylva.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sylva.logic.collections.Components;
import sylva.logic.collections.Numbering;

class ArchitectureTest {
  private static final Pattern PACKAGE =
      Pattern.compile("(?m)^(?:package|import(?: static)?) (sylva(?:\\.[a-z]+)+)");

  @Test
  void noPackagesFormACycle() throws IOException {
    Numbering<String> packages = new Numbering<>();
    List<int[]> arcs = new ArrayList<>();
    for (String module : List.of("logic", "automata", "treebanks", "parser", "repl")) {
      try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java/sylva"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          List<Integer> named =
              PACKAGE
                  .matcher(Files.readString(file))
                  .results()
                  .map(found -> packages.add(found.group(1)))
                  .distinct()
                  .toList();
          named.stream().skip(1).forEach(used -> arcs.add(new int[] {named.get(0), used}));
        }
      }
    }
    Components components =
        new Components(
            packages.size(), arcs.size(), arc -> arcs.get(arc)[0], arc -> arcs.get(arc)[1]);
    assertThat(arcs).isNotEmpty();
    assertThat(packages.values())
        .noneMatch(name -> components.isCyclic(components.of(packages.find(name))));
  }

  /** The others could be written by any user of the library. */
  @Test
  void fewFilesOfTheReplUseInternalPackages() throws IOException {
    Pattern internal =
        Pattern.compile(
            "(?m)^import (static )?sylva\\.(?!repl|logic\\.(core|render))[a-z]+\\.[a-z]");
    List<String> users = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("repl/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (internal.matcher(Files.readString(file)).find()) {
          users.add(file.getFileName().toString().replace(".java", ""));
        }
      }
    }
    assertThat(users)
        .containsExactlyInAnyOrder(
            // Files, memory and wording, each behind one class.
            "FileOptions",
            "Session",
            "Console",
            "Failures",
            "Prose",
            "Handler",
            "Origins",
            "Server",
            "Trees",
            // They read text of their own.
            "Arguments",
            "Shell",
            "ShellCommand",
            "Entries",
            "Manual",
            "Syntax",
            "Completion",
            "Suggestions",
            "Editor",
            "HistoryFile");
  }
}
