package sylva.logic.text;

/** Builds a directed graph in Graphviz's language. Ids are plain names; labels may be any text. */
public final class Dot {
  private final StringBuilder text = new StringBuilder();

  public void node(String id, String label, String attributes) {
    line(id, label, attributes);
  }

  public void arc(String from, String to, String label, String attributes) {
    line(from + " -> " + to, label, attributes);
  }

  private void line(String subject, String label, String attributes) {
    text.append("  ").append(subject).append(" [label=\"");
    for (int i = 0; i < label.length(); i++) {
      char c = label.charAt(i);
      switch (c) {
        case '"', '\\' -> text.append('\\').append(c);
        case '&' -> text.append("&amp;");
        case '\n' -> text.append("\\n");
        default -> text.append(Character.isISOControl(c) ? '\ufffd' : c);
      }
    }
    text.append('"').append(attributes.isEmpty() ? "" : ", " + attributes).append("];\n");
  }

  @Override
  public String toString() {
    return "digraph sylva {\n" + text + "}\n";
  }
}
