import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python package and the command's jar as a wheel (PEP 427), so that building it needs no
 * Python.
 */
final class Wheel {
  private static final String METADATA =
      """
      Metadata-Version: 2.1
      Name: sylva
      Version: %s
      Summary: Logic on syntax trees: search, constrained parsing and proofs
      Requires-Python: >=3.9
      Requires-External: java (>=17)
      Provides-Extra: all
      Requires-Dist: pandas; extra == "all"
      Requires-Dist: numpy; extra == "all"
      Requires-Dist: nltk; extra == "all"
      """;

  private Wheel() {}

  /** Runs in {@code bindings/python}, with the version as its argument. */
  public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
    String version = arguments[0].replace("-SNAPSHOT", ".dev0");
    String info = "sylva-" + version + ".dist-info/";
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (Stream<Path> sources = Files.list(Path.of("src/sylva"))) {
      for (Path source : sources.filter(Files::isRegularFile).sorted().toList()) {
        files.put("sylva/" + source.getFileName(), Files.readAllBytes(source));
      }
    }
    files.put("sylva/sylva.jar", Files.readAllBytes(Path.of("../../repl/target/sylva.jar")));
    files.put(info + "METADATA", METADATA.formatted(version).getBytes(UTF_8));
    files.put(
        info + "WHEEL",
        "Wheel-Version: 1.0\nGenerator: sylva\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
            .getBytes(UTF_8));
    files.put(
        info + "entry_points.txt",
        "[console_scripts]\nsylva = sylva.__main__:main\n".getBytes(UTF_8));
    files.put(info + "RECORD", (hashes(files) + info + "RECORD,,\n").getBytes(UTF_8));
    Path partial = Files.createDirectories(Path.of("target")).resolve("wheel.partial");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(partial))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    Files.move(
        partial,
        partial.resolveSibling("sylva-" + version + "-py3-none-any.whl"),
        StandardCopyOption.REPLACE_EXISTING);
  }

  private static String hashes(Map<String, byte[]> files) throws NoSuchAlgorithmException {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(file.getValue());
      lines.append(
          file.getKey()
              + ",sha256="
              + Base64.getUrlEncoder().withoutPadding().encodeToString(hash)
              + ","
              + file.getValue().length
              + "\n");
    }
    return lines.toString();
  }
}
