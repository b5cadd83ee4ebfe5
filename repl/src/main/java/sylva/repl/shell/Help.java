package sylva.repl.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import sylva.logic.core.InputException;
import sylva.logic.render.Line;
import sylva.logic.render.Style;
import sylva.repl.command.CommandTable;
import sylva.repl.command.Session;
import sylva.repl.command.Signature;
import sylva.repl.command.Status;

/**
 * Shows {@code :help}: a page of the {@link Manual}, a command's options, or the list of commands.
 */
final class Help {
  /** The line of a page that stands for the list of commands. */
  private static final String LIST = "COMMANDS";

  private static final int INDENT = 11;
  private static final int WIDTH = 78;

  private final Session session;

  Help(Session session) {
    this.session = session;
  }

  int show(String topic) {
    Manual manual = new Manual();
    List<String> page =
        manual.page(
            topic.isEmpty()
                ? "start"
                : Set.of("grew", "semgrex", "ud").contains(topic) ? "dependencies" : topic);
    CommandTable command = new Invocation(topic, "").command();
    if (page == null && command != null) return command.run(session, List.of("--help"));
    if (page == null && ShellCommand.find(topic) != null) page = manual.page("commands");
    if (page == null) {
      throw new InputException(
          "there is no help on "
              + topic
              + "; the topics are "
              + String.join(", ", manual.topics())
              + ", and each command");
    }
    for (String line : page) {
      if (line.equals(LIST)) {
        Arrays.stream(Signature.Group.values()).forEach(this::list);
      } else if (line.startsWith(Manual.EXAMPLE)) {
        session
            .console()
            .print(Line.of(Style.LABEL, "  " + line.substring(Manual.EXAMPLE.length())));
      } else {
        session.console().print(line);
      }
    }
    return Status.YES;
  }

  private void list(Signature.Group group) {
    Line line =
        new Line().add(group.name().charAt(0) + group.name().substring(1).toLowerCase(Locale.ROOT));
    for (Signature command :
        Invocation.signatures().filter(each -> each.group() == group).toList()) {
      String usage = (":" + command.shortName() + " " + command.usage()).strip();
      if (line.width() + 3 + usage.length() > WIDTH) {
        session.console().print(line);
        line = new Line();
      }
      line.padTo(line.width() < INDENT ? INDENT : line.width() + 3).add(usage);
    }
    session.console().print(line);
  }
}
