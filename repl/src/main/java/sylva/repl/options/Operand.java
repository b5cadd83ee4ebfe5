package sylva.repl.options;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks the field that takes the next argument that is no option; a list takes all that are left.
 */
@Retention(RetentionPolicy.RUNTIME)
public @interface Operand {
  /** What the help calls it. In square brackets, it is optional. */
  String value();

  /** Its place among the operands. */
  int order() default 0;

  String help() default "";
}
