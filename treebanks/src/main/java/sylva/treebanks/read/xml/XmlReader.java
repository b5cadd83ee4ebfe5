package sylva.treebanks.read.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import sylva.logic.core.InputException;
import sylva.logic.core.Place;
import sylva.logic.core.Source;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.store.Vocabulary;

/** What the readers of XML share. No DTD and no external entity is ever opened. */
public abstract class XmlReader extends TreeReader {
  private static final Pattern EXTERNAL_DTD =
      Pattern.compile(
          "<!DOCTYPE\\s+[^\\s\\[>]+\\s+((?:SYSTEM|PUBLIC)(?:\\s*(?:\"[^\"]*\"|'[^']*')){1,2})");

  final XMLStreamReader xml;

  /** What is wrong with the present sentence. */
  final List<String> problems = new ArrayList<>();

  XmlReader(Source source, InputStream in, Vocabulary vocabulary, boolean skipInvalid)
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

  /**
   * Blanks out the name of an external DTD. While there is one, the parser drops an entity that it
   * does not know without a word.
   */
  public static byte[] withoutExternalDtd(byte[] head) {
    Matcher dtd = EXTERNAL_DTD.matcher(new String(head, ISO_8859_1));
    if (!dtd.find()) return head;
    byte[] blanked = head.clone();
    for (int at = dtd.start(1); at < dtd.end(1); at++) {
      if (blanked[at] != '\n') blanked[at] = ' ';
    }
    return blanked;
  }

  /** Handles the element that has just started, and tells whether it was a sentence. */
  abstract boolean element(String name) throws XMLStreamException;

  @Override
  protected final boolean advance() throws IOException {
    try {
      while (xml.hasNext()) {
        if (next() != XMLStreamConstants.START_ELEMENT) continue;
        int line = xml.getLocation().getLineNumber();
        int column = xml.getLocation().getColumnNumber();
        problems.clear();
        if (!element(xml.getLocalName())) continue;
        if (!problems.isEmpty()) {
          broken(
              new InputException(
                  "in this sentence, " + problems.get(0),
                  new Place(source.name(), line, column),
                  ""));
        }
        return true;
      }
      return false;
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  final int next() throws XMLStreamException {
    try {
      return xml.next();
    } catch (MissingResourceException e) {
      // The JDK's parser lacks the message for some faults in a DOCTYPE.
      throw new XMLStreamException("bad DOCTYPE", xml.getLocation(), e);
    }
  }

  /** Returns the attributes of the present element, in its order, with no line breaks in them. */
  final Map<String, String> attributes() {
    Map<String, String> all = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      all.put(
          xml.getAttributeLocalName(i),
          xml.getAttributeValue(i).replace('\n', ' ').replace('\r', ' '));
    }
    return all;
  }

  /** Records that the present element lacks an attribute, and returns a stand-in. */
  final String lacking(String name) {
    problems.add("<" + xml.getLocalName() + "> in line " + line() + " lacks the attribute " + name);
    return "";
  }

  final int line() {
    return xml.getLocation().getLineNumber();
  }

  private static InputException malformed(Source source, XMLStreamException e) throws IOException {
    if (e.getNestedException() instanceof IOException cause) throw cause;
    String message = String.valueOf(e.getMessage());
    String problem =
        "malformed XML: "
            + message.substring(
                message.indexOf("Message: ") < 0
                    ? 0
                    : message.indexOf("Message: ") + "Message: ".length())
            + (message.contains("but not declared")
                ? " Sylva reads no DTD; xmllint --noent --loaddtd writes its entities out"
                : "");
    return e.getLocation() == null
        ? new InputException(source.name() + ": " + problem)
        : new InputException(
            problem,
            new Place(
                source.name(), e.getLocation().getLineNumber(), e.getLocation().getColumnNumber()),
            "");
  }
}
