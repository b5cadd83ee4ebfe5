package sylva.logic.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.Optional;

/** Names binary files that are given in the place of text, and says what to do with them. */
public final class BinaryFormats {
  /** By how a file starts, with its bytes as the characters of ISO-8859-1. */
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "\u00d6\u00fd\u00b2~", "a binary OpenFst file; write it as text with fstprint",
          "\u00ac\u00ed\0\5",
              "a serialised Java object, such as a Berkeley or Stanford parser's model, whose format Sylva does not read; train a grammar on the treebank instead",
          "PK\3\4", "a zip archive; unpack it first",
          "BZh91AY&SY", "compressed with bzip2; unpack it, or use gzip",
          "\u00fd7zXZ\0", "compressed with xz; unpack it, or use gzip",
          "(\u00b5/\u00fd", "compressed with zstd; unpack it, or use gzip",
          "\u0089SYLVAIX", "a Sylva index, which holds trees",
          "%PDF-1.", "a PDF document");

  private static final int TAR_CHECKSUM_AT = 148;
  private static final int TAR_MAGIC_AT = 257;

  private BinaryFormats() {}

  /** Returns the end of a sentence that starts "this is", if the bytes are of a known kind. */
  public static Optional<String> describe(byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (text.startsWith("ustar", TAR_MAGIC_AT)
        && text.substring(TAR_CHECKSUM_AT, TAR_CHECKSUM_AT + 8).matches("[ 0-7]{6,7}[ \0]{1,2}")) {
      return Optional.of("a tar archive; unpack it first");
    }
    int afterKey = text.indexOf(' ') + 1;
    if (afterKey > 0
        && (text.startsWith("\u00d6\u00fd\u00b2~", afterKey)
            || text.startsWith("\0B\u00d6\u00fd", afterKey))) {
      return Optional.of(
          "a binary Kaldi archive; write it as text with lattice-copy ark:FILE ark,t:-");
    }
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (text.startsWith(signature.getKey())) return Optional.of(signature.getValue());
    }
    return Optional.empty();
  }
}
