package sylva.treebanks.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import sylva.logic.core.Source;
import sylva.logic.text.Numbers;
import sylva.treebanks.read.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/** Reads the XML of the Alpino parser and of the Dutch treebanks made with it. */
final class AlpinoReader extends XmlReader {
  /** A {@code node} element; its parent is an index into the sentence's nodes, or -1. */
  private record Element(Map<String, String> attributes, int parent, int begin) {
    boolean isWord() {
      return attributes.containsKey("word");
    }
  }

  AlpinoReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid)
      throws IOException {
    super(source, in, vocabulary, skipInvalid);
  }

  @Override
  boolean element(String name) throws XMLStreamException {
    if (!name.equals("alpino_ds")) return false;
    int line = line();
    String id = attributes().get("id");
    List<Element> nodes = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(-1));
    while (!open.isEmpty()) {
      int event = next();
      if (event == XMLStreamConstants.END_ELEMENT) open.pop();
      if (event != XMLStreamConstants.START_ELEMENT) continue;
      Map<String, String> attributes = attributes();
      if (xml.getLocalName().equals("sentence")) id = attributes.getOrDefault("sentid", id);
      boolean isNode =
          xml.getLocalName().equals("node")
              && (attributes.containsKey("word") || attributes.containsKey("cat"));
      if (isNode) {
        Element node =
            new Element(
                attributes,
                open.element(),
                Numbers.parseNatural(attributes.getOrDefault("begin", "")));
        if (node.isWord() && node.begin() < 0) lacking("begin, with its position");
        if (node.parent() >= 0 && nodes.get(node.parent()).isWord()) {
          problems.add("the <node> in line " + line() + " stands within a word");
        }
        nodes.add(node);
      }
      open.push(isNode ? nodes.size() - 1 : open.element());
    }
    number++;
    if (nodes.stream().filter(node -> node.parent() < 0).count() != 1) {
      problems.add("there must be just one outermost <node>");
    }
    if (problems.isEmpty()) emit(nodes, new Origin(number, line, id));
    return true;
  }

  private void emit(List<Element> nodes, Origin origin) {
    Graph graph = new Graph();
    Vertex[] vertices = new Vertex[nodes.size()];
    IntStream.range(0, nodes.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> nodes.get(i).begin()))
        .forEachOrdered(
            i -> {
              Map<String, String> attributes = nodes.get(i).attributes();
              String word = attributes.get("word");
              vertices[i] =
                  word != null
                      ? graph.tagged(
                          attributes.getOrDefault("pos", attributes.getOrDefault("pt", "--")), word)
                      : graph.phrase(attributes.getOrDefault("cat", ""));
              vertices[i].attributes.putAll(attributes);
            });
    for (int i = 1; i < nodes.size(); i++) vertices[nodes.get(i).parent()].adopt(vertices[i]);
    graph.emit(vertices[0], builder, origin);
  }
}
