package sylva.repl.render;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes maps, lists, strings, numbers and Booleans as JSON on one line. */
public final class Json {
  /** The value {@code null}. */
  public static final Object NULL = new Object();

  private Json() {}

  /** Returns an ordered object, open for more fields, from alternating names and values. */
  public static Map<String, Object> object(Object... fields) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i += 2) object.put((String) fields[i], fields[i + 1]);
    return object;
  }

  /** Returns a logarithm as a value: null for that of 0, and "infinite". */
  public static Object log(double log) {
    return log == Double.NEGATIVE_INFINITY
        ? NULL
        : log == Double.POSITIVE_INFINITY ? "infinite" : (Object) (log + 0.0);
  }

  static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = Factory.INSTANCE.createGenerator(text)) {
      write(generator, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.getBuffer().length(); i++) {
      char c = text.getBuffer().charAt(i);
      if (Line.isControl(c)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      out.writeStartArray();
      for (Object element : list) write(out, element);
      out.writeEndArray();
    } else if (value instanceof Number) {
      out.writeNumber(value.toString());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value == NULL) {
      out.writeNull();
    } else {
      out.writeString(value.toString());
    }
  }

  /** Loaded only by commands that write JSON. */
  private static final class Factory {
    static final JsonFactory INSTANCE = new JsonFactory();
  }
}
