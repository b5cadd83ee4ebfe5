package sylva.treebanks.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** Reads parts of a file, on any thread. */
public final class Ranges {
  private Ranges() {}

  /** Reads from a position, and returns the number of bytes or -1. */
  static int read(SeekableByteChannel file, ByteBuffer into, long position) throws IOException {
    if (file instanceof FileChannel local) return local.read(into, position);
    synchronized (file) {
      return file.position(position).read(into);
    }
  }

  /** Returns the bytes between two offsets. Closing the stream leaves the file open. */
  public static InputStream stream(SeekableByteChannel file, long from, long to) {
    return new InputStream() {
      private long at = from;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        if (at >= to) return -1;
        int count =
            Ranges.read(file, ByteBuffer.wrap(into, start, (int) Math.min(length, to - at)), at);
        at += Math.max(0, count);
        return count;
      }
    };
  }
}
