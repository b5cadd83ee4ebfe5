package sylva.treebanks.read.xml;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import sylva.logic.core.Source;
import sylva.logic.core.Tree;
import sylva.logic.text.Numbers;
import sylva.treebanks.read.common.Graph;
import sylva.treebanks.read.common.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/** Reads the XML of the Alpino parser and of the Dutch treebanks made with it. */
public final class AlpinoReader extends XmlReader {
  /** A {@code node} element; its parent is an index into the sentence's nodes, or -1. */
  private record Element(Map<String, String> attributes, int parent, int begin) {
    boolean isWord() {
      return attributes.containsKey("word");
    }

    /** Tells whether it only stands for another node, which has the same {@code index}. */
    boolean isCoindexed() {
      return !isWord() && !attributes.containsKey("cat");
    }

    String label() {
      return isWord()
          ? attributes.getOrDefault("pos", attributes.getOrDefault("pt", NO_LABEL))
          : attributes.getOrDefault("cat", NO_LABEL);
    }
  }

  private static final String INDEX = "index";
  private static final String NO_LABEL = "--";

  private final boolean keepsCoindexed;

  public AlpinoReader(
      Source source,
      InputStream in,
      Vocabulary vocabulary,
      boolean skipInvalid,
      boolean keepsCoindexed)
      throws IOException {
    super(source, in, vocabulary, skipInvalid);
    this.keepsCoindexed = keepsCoindexed;
  }

  /**
   * Tells whether a segment was read from Alpino's XML without its co-indexed nodes: some node has
   * an index, and none is empty. An index file does not record the choice, and this tells it even
   * of an old one. Other formats cost one look at a root.
   */
  public static boolean lacksCoindexedNodes(Segment segment) {
    if (segment.attributeEntries(0).length == 0 || !segment.attributes(0).containsKey("cat")) {
      return false;
    }
    boolean hasIndex = false;
    for (int node = 0; node < segment.size(); node++) {
      for (int entry : segment.attributeEntries(node)) {
        if (!segment.vocabulary().get(entry).key().equals(INDEX)) continue;
        if (!segment.boundedShape().isLeaf(node) && segment.label(node + 1).equals(Tree.EMPTY)) {
          return false;
        }
        hasIndex = true;
      }
    }
    return hasIndex;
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
              && (attributes.containsKey("word")
                  || attributes.containsKey("cat")
                  || (keepsCoindexed && attributes.containsKey(INDEX)));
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
    Map<String, String> antecedents = new HashMap<>();
    for (Element node : nodes) {
      String index = node.attributes().get(INDEX);
      if (index != null && !node.isCoindexed()) antecedents.put(index, node.label());
    }
    Vertex[] vertices = new Vertex[nodes.size()];
    IntStream.range(0, nodes.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> nodes.get(i).begin()))
        .forEachOrdered(
            i -> {
              Element node = nodes.get(i);
              String word = node.attributes().get("word");
              if (word != null) {
                vertices[i] = graph.tagged(node.label(), word);
              } else if (node.isCoindexed()) {
                vertices[i] =
                    graph.phrase(antecedents.getOrDefault(node.attributes().get(INDEX), NO_LABEL));
                vertices[i].adopt(graph.phrase(Tree.EMPTY));
              } else {
                vertices[i] = graph.phrase(node.label());
              }
              vertices[i].attributes.putAll(node.attributes());
            });
    for (int i = 1; i < nodes.size(); i++) vertices[nodes.get(i).parent()].adopt(vertices[i]);
    graph.emit(vertices[0], builder, origin);
  }
}
