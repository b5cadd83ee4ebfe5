package sylva.parser.read.lattice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.logic.text.Numbers;
import sylva.logic.text.Text;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wsa;
import sylva.parser.grammar.text.Weights;

/** Reads HTK's Standard Lattice Format, with words on its links or on its nodes. */
final class SlfReader {
  private static final String NULL = "!NULL";

  /** What recognisers write for silence and for the two ends of an utterance. */
  private static final Set<String> NO_WORDS =
      Set.of(NULL, "!ENTER", "!EXIT", "!SENT_START", "!SENT_END", "<s>", "</s>", "<sil>");

  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "NODES",
          "N",
          "LINKS",
          "L",
          "START",
          "S",
          "END",
          "E",
          "WORD",
          "W",
          "acoustic",
          "a",
          "language",
          "l");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\s*(\\w+)=(?:\"((?:[^\"\\\\]|\\\\.)++)\"(?!\\S)|((?:[^\\s\\\\]|\\\\.?)*+))");
  private static final Pattern ESCAPE = Pattern.compile("(?:\\\\[0-3][0-7]{2})++|\\\\(.)");

  /** A line's fields, by their short names. */
  private record Fields(Text line, Map<String, String> values) {
    double number(String name, double otherwise) {
      String text = values.get(name);
      double value = text == null ? otherwise : Numbers.parse(text);
      if (Double.isNaN(value)) {
        throw line.errorAt(name + "=" + text, "expected a number after " + name + "=");
      }
      return value;
    }

    int node(String name) {
      String text = values.get(name);
      if (text == null) throw line.error(0, "this link lacks " + name + "=");
      return FstReader.state(line, text);
    }
  }

  private final Map<String, Fields> header = new HashMap<>();
  private final Map<Integer, String> nodeWords = new TreeMap<>();
  private final List<Fields> links = new ArrayList<>();

  private SlfReader() {}

  static boolean recognizes(List<Text> lines) {
    return lines.stream()
        .filter(SlfReader::hasFields)
        .limit(1)
        .anyMatch(line -> line.content().matches("\\s*[A-Za-z]+=.*"));
  }

  private static boolean hasFields(Text line) {
    List<String> fields = LatticeFiles.fields(line);
    return !fields.isEmpty() && !fields.get(0).startsWith("#") && !fields.equals(List.of("."));
  }

  static Wsa read(List<Text> lines, Consumer<String> notes) {
    SlfReader reader = new SlfReader();
    lines.stream().filter(SlfReader::hasFields).map(SlfReader::fields).forEachOrdered(reader::add);
    reader.checkCount("N", reader.nodeWords.size(), "nodes");
    reader.checkCount("L", reader.links.size(), "links");
    List<String> unused =
        reader.links.stream()
            .flatMap(link -> link.values().keySet().stream())
            .distinct()
            .filter(name -> name.matches("n|ngram|p|x\\d|ds"))
            .sorted()
            .toList();
    if (!unused.isEmpty()) {
      notes.accept(
          lines.get(0).name()
              + ": a weight is made of a=, l= and r=, so "
              + String.join("= and ", unused)
              + "= counts for nothing");
    }
    return reader.build(lines.get(0));
  }

  private static Fields fields(Text line) {
    Map<String, String> values = new HashMap<>();
    String content = line.content().stripTrailing();
    Matcher field = FIELD.matcher(content);
    for (int at = 0; at < content.length(); at = field.end()) {
      if (!field.region(at, content.length()).lookingAt()) {
        throw line.error(at, "expected name=value, as in an HTK lattice");
      }
      values.put(
          SHORT_NAMES.getOrDefault(field.group(1), field.group(1)),
          unescaped(requireNonNullElse(field.group(2), field.group(3))));
    }
    return new Fields(line, values);
  }

  /** HTK writes the bytes of other letters than ASCII's in octal. */
  private static String unescaped(String value) {
    return Unicode.nfc(
        ESCAPE
            .matcher(value)
            .replaceAll(
                escape -> {
                  if (escape.group(1) != null) return Matcher.quoteReplacement(escape.group(1));
                  byte[] bytes = new byte[escape.group().length() / 4];
                  for (int i = 0; i < bytes.length; i++) {
                    bytes[i] =
                        (byte) Integer.parseInt(escape.group().substring(4 * i + 1, 4 * i + 4), 8);
                  }
                  String text = new String(bytes, UTF_8);
                  return Matcher.quoteReplacement(
                      text.contains("\ufffd") ? new String(bytes, ISO_8859_1) : text);
                }));
  }

  private void add(Fields fields) {
    Map<String, String> values = fields.values();
    if (values.containsKey("SUBLAT") || (values.containsKey("I") && values.containsKey("L"))) {
      throw fields
          .line()
          .error(
              0,
              "this HTK lattice has sub-lattices, which Sylva does not read; expand them first, with HBuild");
    }
    if (values.containsKey("J")) {
      links.add(fields);
    } else if (values.containsKey("I")) {
      if (nodeWords.put(fields.node("I"), values.getOrDefault("W", NULL)) != null) {
        throw fields.line().error(0, "this node is defined twice; a file holds one HTK lattice");
      }
    } else {
      values.keySet().forEach(name -> header.put(name, fields));
    }
  }

  private void checkCount(String name, int found, String what) {
    Fields sizes = header.get(name);
    if (sizes != null && sizes.number(name, 0) != found) {
      throw sizes
          .line()
          .error(
              0,
              "this line announces "
                  + sizes.values().get(name)
                  + " "
                  + what
                  + ", but there are "
                  + found
                  + "; is the file cut short?");
    }
  }

  private double setting(String name, double otherwise) {
    Fields fields = header.get(name);
    return fields == null ? otherwise : fields.number(name, otherwise);
  }

  private Wsa build(Text first) {
    Set<Integer> starts = new TreeSet<>();
    Set<Integer> ends = new TreeSet<>();
    List<Wsa.Arc> arcs = new ArrayList<>();
    for (Fields link : links) {
      int from = link.node("S");
      int to = link.node("E");
      if (!nodeWords.isEmpty() && !(nodeWords.containsKey(from) && nodeWords.containsKey(to))) {
        throw link.line().error(0, "this link joins a node that is not defined");
      }
      arcs.add(
          arc(from, to, link.values().getOrDefault("W", nodeWords.getOrDefault(to, NULL)), link));
      starts.add(from);
      ends.add(to);
    }
    for (Wsa.Arc arc : arcs) {
      starts.remove(arc.to());
      ends.remove(arc.from());
    }
    if (arcs.isEmpty()) {
      starts.addAll(nodeWords.keySet());
      ends.addAll(nodeWords.keySet());
    }
    if (header.containsKey("start")) starts = Set.of(header.get("start").node("start"));
    if (header.containsKey("end")) ends = Set.of(header.get("end").node("end"));
    if (starts.size() != 1) {
      throw first.error(
          0,
          "an HTK lattice has one node that no link leads to, but this has "
              + starts.size()
              + "; name it with start=");
    }
    int start = starts.iterator().next();
    String initial = nodeWords.getOrDefault(start, NULL);
    if (!NO_WORDS.contains(initial)) {
      // The first node's word has no link to stand on, so it gets one from a new state.
      int before =
          IntStream.iterate(nodeWords.size(), node -> node + 1)
              .filter(node -> !nodeWords.containsKey(node))
              .findFirst()
              .orElseThrow();
      arcs.add(arc(before, start, initial, new Fields(first, Map.of())));
      start = before;
    }
    return new Wsa(start, arcs, ends.stream().collect(Collectors.toMap(end -> end, end -> 0.0)));
  }

  /** As in HTK, a link to {@code !NULL} has no word penalty. */
  private Wsa.Arc arc(int from, int to, String word, Fields link) {
    double logWeight =
        score(link, "a", "acscale")
            + score(link, "l", "lmscale")
            + score(link, "r", "prscale")
            + (word.equals(NULL)
                ? 0
                : setting("wdpenalty", 0) * (setting("base", Math.E) == 0 ? 1 : logOfBase()));
    return new Wsa.Arc(
        from,
        to,
        NO_WORDS.contains(word) ? null : word,
        logWeight == Double.NEGATIVE_INFINITY && setting("base", Math.E) == 0
            ? logWeight
            : Weights.bounded(logWeight, link.line(), ""));
  }

  /** With {@code base=0}, scores are probabilities rather than logarithms. */
  private double score(Fields link, String name, String scale) {
    if (!link.values().containsKey(name) || setting(scale, 1) == 0) return 0;
    double value = link.number(name, 0);
    return setting(scale, 1)
        * (setting("base", Math.E) == 0 ? Math.log(value) : value * logOfBase());
  }

  private double logOfBase() {
    return Math.log(setting("base", Math.E));
  }
}
