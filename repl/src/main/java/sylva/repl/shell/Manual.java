package sylva.repl.shell;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.text.Text;

/**
 * The REPL's help pages and tutorial. A line that starts with {@code > } is an example that runs.
 */
final class Manual {
  static final String EXAMPLE = "> ";

  private static final String HEADING = "## ";
  private static final String STEP = "tutorial ";

  private final Map<String, List<String>> pages = new LinkedHashMap<>();

  Manual() {
    List<String> page = new ArrayList<>();
    for (Text line :
        Text.read(
                Source.of("help.txt", requireNonNull(Manual.class.getResourceAsStream("help.txt"))))
            .lines()) {
      if (line.content().startsWith(HEADING)) {
        page = new ArrayList<>();
        pages.put(line.content().substring(HEADING.length()), page);
      } else {
        page.add(line.content());
      }
    }
  }

  List<String> topics() {
    return pages.keySet().stream().filter(name -> !name.startsWith(STEP)).toList();
  }

  @Nullable List<String> page(String topic) {
    return pages.get(topic);
  }

  /** Returns a step of the tutorial, from 1, or null past the last. */
  @Nullable List<String> step(int number) {
    return pages.get(STEP + number);
  }

  int steps() {
    return pages.size() - topics().size();
  }
}
