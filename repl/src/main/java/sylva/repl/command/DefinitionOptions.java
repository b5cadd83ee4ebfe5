package sylva.repl.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sylva.logic.Definitions;
import sylva.logic.Rule;
import sylva.repl.options.Option;
import sylva.repl.options.OptionGroup;

/** The definitions that a command's queries may use: the session's, and those of {@code -f}. */
final class DefinitionOptions implements OptionGroup {
  @Option(
      names = {"-f", "--definitions"},
      order = 91,
      value = "FILE",
      help = "Load definitions from a .syl file, or a library: collins, ud.")
  private List<String> names = new ArrayList<>();

  private final Session session;
  private final FileOptions files;
  private @Nullable Definitions loaded;

  DefinitionOptions(Session session, FileOptions files) {
    this.session = session;
    this.files = files;
  }

  Definitions all() {
    if (loaded == null) {
      Definitions all = session.definitions();
      for (String name : names) all = with(all, name);
      loaded = all;
    }
    return loaded;
  }

  /** Returns the rules of a file, which may use the other definitions. */
  List<Rule> rulesOf(String file) {
    List<Rule> rules = with(all().withoutRules(), file).rules();
    Action.require(
        !rules.isEmpty(), file + " states no rule; write one as: rule \"name\" = S -> <down>VP");
    return rules;
  }

  /** A file comes before a library of its name. */
  private Definitions with(Definitions before, String name) {
    return Definitions.LIBRARIES.contains(name) && !Files.isRegularFile(FileOptions.path(name))
        ? before.withLibrary(name)
        : before.with(files.source(name));
  }
}
