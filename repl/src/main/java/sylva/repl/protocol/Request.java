package sylva.repl.protocol;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.render.Json;

/**
 * The fields of a request, each read as the type that it must have. A missing or wrong one throws
 * {@link InputException}.
 */
final class Request {
  private final Map<String, @Nullable Object> fields;

  Request(Json json) {
    fields = json.fields();
  }

  boolean has(String name) {
    return fields.get(name) != null;
  }

  String text(String name) {
    return as(String.class, name, fields.get(name));
  }

  String text(String name, String otherwise) {
    return has(name) ? text(name) : otherwise;
  }

  boolean flag(String name) {
    return has(name) && as(Boolean.class, name, fields.get(name));
  }

  double real(String name) {
    return as(Number.class, name, fields.get(name)).doubleValue();
  }

  int natural(String name) {
    return natural(name, fields.get(name));
  }

  int natural(String name, int otherwise) {
    return has(name) ? natural(name) : otherwise;
  }

  /** Reads a number of any size. JavaScript has to write those as strings. */
  BigInteger large(String name) {
    String digits = has(name) ? String.valueOf(fields.get(name)) : "0";
    if (!digits.matches("\\d{1,1000}")) throw wrong(name);
    return new BigInteger(digits);
  }

  Request object(String name) {
    return new Request(as(Json.class, name, fields.get(name)));
  }

  /** A missing list is an empty one. */
  List<String> texts(String name) {
    return list(name, item -> as(String.class, name, item));
  }

  List<Integer> naturals(String name) {
    return list(name, item -> natural(name, item));
  }

  List<Request> objects(String name) {
    return list(name, item -> new Request(as(Json.class, name, item)));
  }

  Set<String> names() {
    return fields.keySet();
  }

  private <T> List<T> list(String name, Function<@Nullable Object, T> reader) {
    List<?> items = has(name) ? as(List.class, name, fields.get(name)) : List.of();
    return items.stream().map(reader).toList();
  }

  private static int natural(String name, @Nullable Object value) {
    BigInteger number = as(BigInteger.class, name, value);
    if (number.signum() < 0 || number.bitLength() >= Integer.SIZE) {
      throw new InputException(
          name + " is a whole number from 0 to " + Integer.MAX_VALUE + ", but is " + number);
    }
    return number.intValue();
  }

  private static <T> T as(Class<T> type, String name, @Nullable Object value) {
    if (!type.isInstance(value)) throw wrong(name);
    return type.cast(value);
  }

  private static InputException wrong(String name) {
    return new InputException(name + " is missing, or has the wrong type");
  }
}
