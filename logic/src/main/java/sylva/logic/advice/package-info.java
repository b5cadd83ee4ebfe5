/** What messages advise, in a form that a front end can put in its own words. It is no API. */
@NullMarked
package sylva.logic.advice;

import org.jspecify.annotations.NullMarked;
