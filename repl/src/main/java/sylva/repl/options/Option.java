package sylva.repl.options;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks the field that an option sets. A Boolean takes no value, and a list takes any number. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Option {
  String[] names();

  /** Its place in the help. */
  int order();

  /**
   * What the help calls its value: nothing if it takes none, and {@code FILE} if the REPL should
   * complete a path.
   */
  String value() default "";

  String help();

  /** The least value of a whole number. */
  int least() default 0;

  boolean required() default false;
}
