package sylva.treebanks.read.common;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Vocabulary;

/** One sentence of a format that names parents, on its way to becoming a tree in pre-order. */
public final class Graph {
  /** A node. One with a position is a word. */
  public static final class Vertex {
    final String label;
    public final Map<String, String> attributes = new LinkedHashMap<>();

    final List<Vertex> children = new ArrayList<>();
    public final int position;
    boolean attached;
    private int firstWord;

    private Vertex(String label, int position) {
      this.label = label;
      this.position = position;
      this.firstWord = position < 0 ? Integer.MAX_VALUE : position;
    }

    /** Returns false if the child already has a parent. */
    public boolean adopt(Vertex child) {
      if (child.attached) return false;
      child.attached = true;
      return children.add(child);
    }
  }

  private static final String TOP = "VROOT";

  private final List<Vertex> vertices = new ArrayList<>();
  private int words;

  public Vertex phrase(String label) {
    return add(new Vertex(label, -1));
  }

  /** Adds the next word. */
  public Vertex word(String label) {
    return add(new Vertex(label, words++));
  }

  /** Adds the next word under a tag, and returns the tag. */
  public Vertex tagged(String tag, String word) {
    Vertex above = phrase(tag);
    above.adopt(word(word));
    return above;
  }

  private List<Vertex> loose() {
    return vertices.stream().filter(vertex -> !vertex.attached).toList();
  }

  private Vertex add(Vertex vertex) {
    vertices.add(vertex);
    return vertex;
  }

  /** Puts all that has no parent under one {@code VROOT}, the sentence's own if it has one. */
  public Vertex virtualRoot() {
    List<Vertex> loose = loose();
    Vertex root =
        loose.stream()
            .filter(vertex -> vertex.label.equals(TOP))
            .findFirst()
            .orElseGet(() -> phrase(TOP));
    for (Vertex vertex : loose) {
      if (!vertex.equals(root)) root.adopt(vertex);
    }
    return root;
  }

  /** Adds the tree to a segment. Returns false, and adds nothing, if the parents form a cycle. */
  public boolean emit(Vertex root, SegmentBuilder builder, Origin origin) {
    List<Vertex> reached = new ArrayList<>(List.of(root));
    for (int i = 0; i < reached.size(); i++) reached.addAll(reached.get(i).children);
    if (reached.size() < vertices.size()) return false;
    for (int i = reached.size() - 1; i >= 0; i--) {
      Vertex vertex = reached.get(i);
      vertex.children.sort(Comparator.comparingInt(child -> child.firstWord));
      if (vertex.position < 0 && !vertex.children.isEmpty()) {
        vertex.firstWord = vertex.children.get(0).firstWord;
      }
    }
    Vocabulary vocabulary = builder.vocabulary();
    Deque<Iterator<Vertex>> path = new ArrayDeque<>(List.of(List.of(root).iterator()));
    while (!path.isEmpty()) {
      if (path.element().hasNext()) {
        Vertex vertex = path.element().next();
        builder.open(vocabulary.label(vertex.label, vertex.children.isEmpty()));
        builder.position(vertex.position);
        vertex.attributes.forEach(
            (key, value) ->
                builder.attribute(builder.size() - 1, vocabulary.attribute(key, value)));

        path.push(vertex.children.iterator());
      } else {
        path.pop();
        if (!path.isEmpty()) builder.close();
      }
    }
    builder.finishTree(origin);
    return true;
  }
}
