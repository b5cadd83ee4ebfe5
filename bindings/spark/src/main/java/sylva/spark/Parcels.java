package sylva.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * Packs values as bytes, for an RDD or its results. Those travel by the user's {@code
 * spark.serializer}, and Kryo can write no record, and under {@code registrationRequired} no class
 * that it was not told of. Every serialiser takes bytes. Closures and input partitions need none of
 * this, since they always go by Java's serialisation.
 */
final class Parcels {
  private Parcels() {}

  static byte[] pack(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Classes are found by this one's loader, which on an executor is not Spark's own. */
  static <T> T unpack(byte[] parcel, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(parcel))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors need the same jar of Sylva", e);
    }
  }
}
