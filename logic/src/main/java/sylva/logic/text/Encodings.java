package sylva.logic.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells an encoding from the first bytes of a file. */
final class Encodings {
  static final int HEAD = 512;

  private Encodings() {}

  /** Returns the encoding that the bytes declare or plainly have; null means UTF-8 or 8-bit. */
  static @Nullable Charset detect(byte[] head) {
    if (starts(head, 0xef, 0xbb, 0xbf)) return UTF_8;
    if (starts(head, 0xff, 0xfe, 0, 0)) return Charset.forName("UTF-32LE");
    if (starts(head, 0, 0, 0xfe, 0xff)) return Charset.forName("UTF-32BE");
    if (starts(head, 0xff, 0xfe)) return UTF_16LE;
    if (starts(head, 0xfe, 0xff)) return UTF_16BE;
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      if (head[i] == 0) zeros[i & 1]++;
    }
    if (zeros[1] > head.length / 8 && zeros[0] <= zeros[1] / 8) return UTF_16LE;
    if (zeros[0] > head.length / 8 && zeros[1] <= zeros[0] / 8) return UTF_16BE;
    return starts(head, '<', '?', 'x', 'm', 'l') ? declared(new String(head, ISO_8859_1)) : null;
  }

  private static @Nullable Charset declared(String xml) {
    Matcher name = Pattern.compile("[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)").matcher(xml);
    if (!name.lookingAt() || !Charset.isSupported(name.group(1))) return null;
    // The declaration was legible as ASCII, so a claim of UTF-16 is stale, and one of UTF-8 may be.
    return name.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
        ? null
        : Charset.forName(name.group(1));
  }

  static boolean starts(byte[] head, int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (i >= head.length || (head[i] & 0xff) != bytes[i]) return false;
    }
    return true;
  }
}
