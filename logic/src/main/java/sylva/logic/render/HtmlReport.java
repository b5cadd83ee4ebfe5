package sylva.logic.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sylva.logic.support.Assets;
import sylva.logic.trees.IndexedTree;

/**
 * A self-contained page of sentences that open into their trees, which can be zoomed and folded. It
 * is handed out piece by piece, so its size has no limit. Not thread-safe.
 */
public final class HtmlReport {
  private static final int OPEN_FIGURES = 3;
  private static final String SCRIPT = Assets.treeView("js") + "showReport();\n";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
      <style>
      body{font:16px/1.5 system-ui,sans-serif;color:#1f2328;max-width:70rem;margin:2rem auto;padding:0 1rem}
      h1{font:600 1.2rem ui-monospace,monospace;overflow-wrap:anywhere}
      details{border-top:1px solid #d0d7de;padding:.5rem 0}summary{cursor:pointer;overflow-wrap:anywhere}
      small{color:#57606a;margin-right:.6rem}mark{background:#ffe08a}      %s</style>
      <script type="module">%s</script>"""
          .formatted(hash(SCRIPT), Assets.treeView("css"), SCRIPT);

  private final Consumer<String> sink;
  private long count;

  /** Starts a page, whose pieces go to a sink. */
  public HtmlReport(String title, Consumer<String> sink) {
    this.sink = sink;
    sink.accept(
        HEAD
            + "\n<title>"
            + Svg.escape(title)
            + "</title></head><body>\n<h1>"
            + Svg.escape(title)
            + "</h1>");
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a whole page at once. */
  public static String of(String title, List<Figure> figures) {
    StringJoiner page = new StringJoiner("\n", "", "\n");
    HtmlReport report = new HtmlReport(title, page::add);
    figures.forEach(report::add);
    report.finish(List.of());
    return page.toString();
  }

  /** Adds a tree under its sentence, in which the words of marked nodes are highlighted. */
  public void add(Figure figure) {
    sink.accept(
        "<details"
            + (count++ < OPEN_FIGURES ? " open" : "")
            + "><summary><small>"
            + Svg.escape(figure.caption())
            + "</small> <bdi>"
            + sentence(figure)
            + "</bdi></summary><div class=\"tree\">"
            + new Svg().add(figure, false)
            + "</div></details>");
  }

  private static String sentence(Figure figure) {
    IndexedTree tree = new IndexedTree(figure.tree());
    BitSet marked = new BitSet();
    for (int node = 0; node < tree.size(); node++) {
      if (figure.isMarked(node)) {
        marked.set(node, tree.isToken(node) ? node + 1 : tree.shape().end(node));
      }
    }
    List<String> words = tree.words();
    return IntStream.range(0, words.size())
        .mapToObj(
            i ->
                marked.get(tree.wordNode(i))
                    ? "<mark>" + Svg.escape(words.get(i)) + "</mark>"
                    : Svg.escape(words.get(i)))
        .collect(Collectors.joining(" "))
        .replace("</mark> <mark>", " ");
  }

  /** Ends the page with some lines of text. */
  public void finish(List<String> summary) {
    for (String line : summary) sink.accept("<p>" + Svg.escape(line) + "</p>");
    sink.accept("<p><small>Trees shown: " + count + "</small></p></body></html>");
  }
}
