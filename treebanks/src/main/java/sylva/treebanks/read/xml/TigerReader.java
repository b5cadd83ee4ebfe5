package sylva.treebanks.read.xml;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.treebanks.read.common.Graph;
import sylva.treebanks.read.common.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/** Reads TIGER-XML. */
public final class TigerReader extends XmlReader {
  /**
   * A corpus names its own features. These are the usual names, the first of each being TIGER's.
   */
  private static final List<String> WORD =
      List.of("word", "form", "token", "orth", "text", "wordform");

  private static final List<String> TAG =
      List.of("pos", "postag", "tag", "upos", "xpos", "cpos", "cpostag", "pt", "msd");
  private static final List<String> CATEGORY =
      List.of("cat", "category", "phrase", "const", "label");
  private static final List<String> ID = List.of("id", "xml:id");

  private static final String NO_LABEL = "--";

  private record Edge(Vertex parent, String target, @Nullable String label) {}

  private boolean notedCategory;

  public TigerReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid)
      throws IOException {
    super(source, in, vocabulary, skipInvalid);
  }

  @Override
  boolean element(String name) throws XMLStreamException {
    String external = name.equals("subcorpus") ? attributes().get("external") : null;
    if (external != null) {
      source
          .notes()
          .accept(
              source.name()
                  + ":"
                  + line()
                  + ": the external subcorpus "
                  + external
                  + " is not read from here; name its file");
    }
    if (name.equals("s")) sentence();
    return name.equals("s");
  }

  private void sentence() throws XMLStreamException {
    Origin origin = new Origin(++number, line(), feature(attributes(), ID));
    Graph graph = new Graph();
    Map<String, Vertex> vertices = new HashMap<>();
    List<Edge> edges = new ArrayList<>();
    Vertex current = null;
    boolean hasGraph = false;
    for (int depth = 1; depth > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.END_ELEMENT) depth--;
      if (event != XMLStreamConstants.START_ELEMENT) continue;
      depth++;
      String element = xml.getLocalName();
      Map<String, String> attributes = attributes();
      hasGraph |= Set.of("graph", "t", "nt").contains(element);
      if (element.equals("t") || element.equals("nt")) {
        current =
            element.equals("t")
                ? graph.tagged(
                    requireNonNullElse(feature(attributes, TAG), NO_LABEL),
                    required(attributes, WORD))
                : graph.phrase(category(attributes));
        String id = required(attributes, ID);
        if (vertices.put(id, current) != null) problems.add("the id " + id + " is used twice");
        if (!attributes.containsKey("word")) attributes.remove("form");
        attributes.keySet().removeAll(List.of("id", "word", "pos", "cat"));
        current.attributes.putAll(attributes);
      } else if (element.equals("edge") && current != null) {
        edges.add(
            new Edge(current, required(attributes, List.of("idref")), attributes.get("label")));
      }
    }
    for (Edge edge : edges) {
      Vertex child =
          vertices.get(edge.target().startsWith("#") ? edge.target().substring(1) : edge.target());
      if (child == null) {
        problems.add("an edge leads to " + edge.target() + ", which is not defined");
      } else if (!edge.parent().adopt(child)) {
        problems.add(edge.target() + " has two parents");
      } else if (edge.label() != null) {
        child.attributes.put("edge", edge.label());
      }
    }
    if (!hasGraph) problems.add("there is no <graph>, so this is XML but not TIGER's");
    if (problems.isEmpty() && !graph.emit(graph.virtualRoot(), builder, origin)) {
      problems.add("the edges form a cycle");
    }
  }

  private String category(Map<String, String> attributes) {
    String category = feature(attributes, CATEGORY);
    if (category != null) return category;
    if (!notedCategory) {
      notedCategory = true;
      source
          .notes()
          .accept(
              ofKind(
                  source.name() + ":" + line(),
                  "a phrase without a category gets the label " + NO_LABEL));
    }
    return NO_LABEL;
  }

  private String required(Map<String, String> attributes, List<String> names) {
    String value = feature(attributes, names);
    return value != null ? value : lacking(names.get(0));
  }

  /** Returns the value under the first of some names that is there, in any case. */
  private static @Nullable String feature(Map<String, String> attributes, List<String> names) {
    for (String name : names) {
      if (attributes.containsKey(name)) return attributes.get(name);
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        if (attribute.getKey().equalsIgnoreCase(name)) return attribute.getValue();
      }
    }
    return null;
  }
}
