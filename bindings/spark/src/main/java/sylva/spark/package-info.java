/**
 * Sylva on Apache Spark. Users name {@link sylva.spark.Parser} in an option, and call nothing here.
 */
@NullMarked
package sylva.spark;

import org.jspecify.annotations.NullMarked;
