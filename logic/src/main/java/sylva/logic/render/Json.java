package sylva.logic.render;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.unicode.Display;

/**
 * A JSON object whose fields keep their order. A value is null, a number, a Boolean, a collection,
 * a map, another such object, or else its text. Immutable, if the values are.
 */
public final class Json {
  private final Map<String, @Nullable Object> fields;

  private Json(Map<String, @Nullable Object> fields) {
    this.fields = fields;
  }

  /** An object of alternating names and values. */
  public static Json of(@Nullable Object... fields) {
    if (fields.length % 2 != 0) throw new IllegalArgumentException("a name lacks its value");
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i += 2) object.put(String.valueOf(fields[i]), fields[i + 1]);
    return new Json(object);
  }

  /**
   * Reads an object. Its values are null, strings, Booleans, {@link BigInteger}s, doubles, lists
   * and such objects. Throws {@link InputException} for any other text.
   */
  public static Json parse(String text) {
    try (JsonParser in = Factory.INSTANCE.createParser(text)) {
      if (in.nextToken() != null && read(in) instanceof Json object && in.nextToken() == null) {
        return object;
      }
      throw new InputException("expected one JSON object");
    } catch (IOException e) {
      throw new InputException(
          "this is not JSON: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** The parser bounds the depth. */
  private static @Nullable Object read(JsonParser in) throws IOException {
    switch (in.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        while (in.nextToken() == JsonToken.FIELD_NAME) {
          String name = in.currentName();
          in.nextToken();
          object.put(name, read(in));
        }
        return new Json(object);
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) list.add(read(in));
        return list;
      }
      default -> {
        return scalar(in);
      }
    }
  }

  private static @Nullable Object scalar(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NUMBER_INT -> in.getBigIntegerValue();
      case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
      default -> in.getText();
    };
  }

  /** Returns a copy with one more field. */
  public Json with(String name, @Nullable Object value) {
    return with(of(name, value));
  }

  /** Returns a copy with the fields of another object too. */
  public Json with(Json more) {
    Map<String, @Nullable Object> both = new LinkedHashMap<>(fields);
    both.putAll(more.fields);
    return new Json(both);
  }

  /** Returns the values by name. */
  public Map<String, @Nullable Object> fields() {
    return Collections.unmodifiableMap(fields);
  }

  /** Tells whether the other is written just as this is. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Json && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the object on one line, with all that could steer a terminal escaped. */
  @Override
  public String toString() {
    CharArrayWriter text = new CharArrayWriter(256);
    try (JsonGenerator generator = Factory.INSTANCE.createGenerator(text)) {
      write(generator, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withoutControls(text.toString());
  }

  private static String withoutControls(String text) {
    StringBuilder safe = new StringBuilder(0);
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      if (Display.isControl(text.charAt(i))) {
        safe.append(text, copied, i)
            .append("\\u")
            .append(HexFormat.of().toHexDigits(text.charAt(i)));
        copied = i + 1;
      }
    }
    return copied == 0 ? text : safe.append(text, copied, text.length()).toString();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Json inner) {
      write(out, inner.fields);
    } else if (value instanceof Map<?, ?> object) {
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
    } else if (value instanceof Number number && isFinite(number)) {
      out.writeNumber(value.toString());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value == null) {
      out.writeNull();
    } else {
      out.writeString(value.toString());
    }
  }

  /** JSON has no other numbers, so those are written as text. */
  private static boolean isFinite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }

  /** Loaded only when JSON is used. */
  private static final class Factory {
    static final JsonFactory INSTANCE =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
  }
}
