package sylva.repl.render;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shows trees as they come: drawn in the terminal, as one SVG, or as a self-contained HTML report.
 */
public final class Gallery {
  private static final int OPEN_FIGURES = 3;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body{font:16px/1.5 system-ui,sans-serif;color:#1f2328;max-width:70rem;margin:2rem auto;padding:0 1rem}
      h1{font:600 1.2rem ui-monospace,monospace;overflow-wrap:anywhere}
      details{border-top:1px solid #d0d7de;padding:.5rem 0}summary{cursor:pointer;overflow-wrap:anywhere}
      small{color:#57606a;margin-right:.6rem}mark{background:#ffe08a}div{overflow-x:auto}
      </style>""";

  private final Console console;
  private final Format format;
  private final Svg svg = new Svg();
  private long count;

  /** The format is one that draws. */
  public Gallery(Console console, Format format, String title) {
    this.console = console;
    this.format = format;
    if (format == Format.HTML) {
      console.data(
          HEAD
              + "\n<title>"
              + Svg.escape(title)
              + "</title></head><body>\n<h1>"
              + Svg.escape(title)
              + "</h1>");
    }
  }

  /** Adds a tree whose sentence is its leaves. */
  public void add(Figure figure) {
    add(figure, figure.tree().words(), Set.of());
  }

  /** Adds a tree with its sentence, and the positions of the words to highlight. */
  public void add(Figure figure, List<String> words, Set<Integer> highlighted) {
    if (format == Format.SVG) {
      svg.add(figure, true);
    } else if (format == Format.PICTURES) {
      if (count > 0) console.print("");
      Drawing.print(console, figure);
    } else {
      String sentence =
          IntStream.range(0, words.size())
              .mapToObj(
                  i ->
                      highlighted.contains(i)
                          ? "<mark>" + Svg.escape(words.get(i)) + "</mark>"
                          : Svg.escape(words.get(i)))
              .collect(Collectors.joining(" "))
              .replace("</mark> <mark>", " ");
      console.data(
          "<details"
              + (count < OPEN_FIGURES ? " open" : "")
              + "><summary><small>"
              + Svg.escape(figure.caption())
              + "</small> "
              + sentence
              + "</summary><div>"
              + new Svg().add(figure, false)
              + "</div></details>");
    }
    count++;
  }

  /** Ends the output; a report closes with these lines. */
  public void finish(List<String> summary) {
    if (format == Format.SVG) console.data(svg.toString());
    if (format != Format.HTML) return;
    for (String line : summary) console.data("<p>" + Svg.escape(line) + "</p>");
    console.data("<p><small>Trees shown: " + count + "</small></p></body></html>");
  }
}
