package sylva.repl.options;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Describes a command. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Command {

  /** What it does, in one line. */
  String summary();

  String[] examples();
}
