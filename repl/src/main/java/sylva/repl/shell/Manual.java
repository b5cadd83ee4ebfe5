package sylva.repl.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.frontend.TextFiles;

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
    for (String line :
        TextFiles.resource(Manual.class.getResourceAsStream("help.txt")).lines().toList()) {
      if (line.startsWith(HEADING)) {
        page = new ArrayList<>();
        pages.put(line.substring(HEADING.length()), page);
      } else {
        page.add(line);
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
