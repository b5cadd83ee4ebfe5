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

  private static List<Path> sources(String... folders) throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(Path.of(folder, "src/main/java"))) {
        files.filter(Files::isRegularFile).forEach(all::add);
      }
    }
    assertThat(all).isNotEmpty();
    return all;
  }

  @Test
  void frontEndsUseOnlyTheApiAndTheirSupportPackages() throws IOException {
    for (Path file : sources("repl", "bindings/spark")) {
      String own =
          file.startsWith("repl") ? "repl|logic\\.(frontend|advice)" : "spark|treebanks\\.split";
      assertThat(file)
          .content()
          .doesNotContainPattern(
              "(?m)^import (static )?sylva\\.(?!"
                  + own
                  + "|logic\\.(core|render)|parser\\.semiring)[a-z]+\\.[a-z]");
    }
  }

  @Test
  void theLibraryNamesNoOption() throws IOException {
    for (Path file : sources("logic", "automata", "treebanks", "parser")) {
      assertThat(file)
          .content()
          .doesNotContainPattern("(?m)^(?!.*xmllint)[^\"\n]*\"(.*[ (])?--[a-z]{3}");
    }
  }

  /**
   * The table of formats lists them all, training makes two kinds, and any forest is context-free.
   */
  @Test
  void noCodeAsksForAFormalism() throws IOException {
    for (Path file : sources("parser", "repl")) {
      if (file.toString()
          .matches(".*(formalism.(lcfrs|tag|cftg).*|(GrammarFiles|RuleCounts)\\.java)")) {
        continue;
      }
      assertThat(file).content().doesNotContainPattern("sylva\\.parser\\.formalism\\.(?!cfg)");
    }
  }
}
