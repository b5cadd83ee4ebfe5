package sylva.treebanks.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;
import sylva.treebanks.read.Graph.Vertex;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Vocabulary;

/** Reads TIGER-XML. No DTD and no external entity is ever opened. */
final class TigerReader extends TreeReader {
  private record Edge(Vertex parent, String target, @Nullable String label) {}

  private final XMLStreamReader xml;

  TigerReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid)
      throws IOException {
    super(source, vocabulary, skipInvalid);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Without a DTD only &amp; and its kin can expand, and a large corpus has any number of those.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(new InputStreamReader(in, UTF_8));
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  @Override
  boolean advance() throws IOException {
    try {
      while (xml.hasNext()) {
        if (next() != XMLStreamConstants.START_ELEMENT) continue;
        String external = xml.getLocalName().equals("subcorpus") ? attribute("external") : null;
        if (external != null) {
          source
              .notes()
              .accept(
                  place()
                      + ": the external subcorpus "
                      + external
                      + " is not read from here; name its file");
        }
        if (xml.getLocalName().equals("s")) {
          sentence();
          return true;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  private int next() throws XMLStreamException {
    try {
      return xml.next();
    } catch (MissingResourceException e) {
      // The JDK's parser lacks the message for some faults in a DOCTYPE.
      throw new XMLStreamException("bad DOCTYPE", xml.getLocation(), e);
    }
  }

  private void sentence() throws XMLStreamException {
    Place place = place();
    Origin origin = new Origin(++number, place.line(), attribute("id"));
    Graph graph = new Graph();
    Map<String, Vertex> vertices = new HashMap<>();
    List<Edge> edges = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    Vertex current = null;
    for (int depth = 1; depth > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.END_ELEMENT) depth--;
      if (event != XMLStreamConstants.START_ELEMENT) continue;
      depth++;
      String element = xml.getLocalName();
      if (element.equals("t") || element.equals("nt")) {
        current =
            element.equals("t")
                ? graph.tagged(
                    Objects.requireNonNullElse(attribute("pos"), "--"), required("word", problems))
                : graph.phrase(required("cat", problems));
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          String name = xml.getAttributeLocalName(i);
          if (!Set.of("id", "word", "pos", "cat").contains(name)) {
            current.attributes.put(name, flat(xml.getAttributeValue(i)));
          }
        }
        if (vertices.put(required("id", problems), current) != null) {
          problems.add("the id " + attribute("id") + " is used twice");
        }
      } else if (element.equals("edge") && current != null) {
        edges.add(new Edge(current, required("idref", problems), attribute("label")));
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
    if (problems.isEmpty() && !graph.emit(graph.virtualRoot(), builder, origin)) {
      problems.add("the edges form a cycle");
    }
    if (!problems.isEmpty()) {
      broken(new InputException("in this sentence, " + problems.get(0), place, ""));
    }
  }

  private String required(String name, List<String> problems) {
    String value = attribute(name);
    if (value == null) {
      problems.add(
          "<"
              + xml.getLocalName()
              + "> in line "
              + place().line()
              + " lacks the attribute "
              + name);
    }
    return value == null ? "" : value;
  }

  private @Nullable String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? null : flat(value);
  }

  private static String flat(String value) {
    return value.replace('\n', ' ').replace('\r', ' ');
  }

  private Place place() {
    return new Place(
        source.name(), xml.getLocation().getLineNumber(), xml.getLocation().getColumnNumber());
  }

  private static InputException malformed(Source source, XMLStreamException e) throws IOException {
    if (e.getNestedException() instanceof IOException cause) throw cause;
    String message = String.valueOf(e.getMessage());
    String problem =
        "malformed XML: "
            + message.substring(
                message.indexOf("Message: ") < 0
                    ? 0
                    : message.indexOf("Message: ") + "Message: ".length());
    return e.getLocation() == null
        ? new InputException(source.name() + ": " + problem)
        : new InputException(
            problem,
            new Place(
                source.name(), e.getLocation().getLineNumber(), e.getLocation().getColumnNumber()),
            "");
  }
}
