package sylva.treebanks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import sylva.logic.core.Tree;
import sylva.logic.render.Json;
import sylva.logic.trees.WordOrder;

/** A node of a {@link Sentence}. Immutable and thread-safe. */
public final class Node {
  private final Sentence sentence;
  private final int node;

  Node(Sentence sentence, int node) {
    this.sentence = sentence;
    this.node = node;
  }

  /** Returns the node's number in pre-order, from 1. */
  public int number() {
    return node - sentence.root() + 1;
  }

  /** Returns the label. */
  public String label() {
    return sentence.segment().label(node);
  }

  /** Returns the attributes, sorted by name. */
  public Map<String, String> attributes() {
    return Collections.unmodifiableMap(sentence.segment().attributes(node));
  }

  /** Builds the subtree. */
  public Tree subtree() {
    return sentence.segment().subtree(node);
  }

  /**
   * Returns the subtree as one line of brackets that keeps its words and their order: a dependency
   * node gets its word as a leaf, and where branches cross the form is discbracket. A whole tree of
   * a Penn historical corpus keeps its unlabelled bracket and its {@code (ID ...)}, which tell what
   * is a word in it.
   */
  public String toBrackets() {
    return node == sentence.root()
        ? sentence.toBrackets(subtree())
        : WordOrder.toBrackets(subtree());
  }

  Sentence sentence() {
    return sentence;
  }

  /** Returns the positions of the node's words, from 0 and rising. They may have gaps. */
  public List<Integer> positions() {
    List<Integer> positions = new ArrayList<>();
    for (int below = node, end = sentence.segment().shape().end(node); below < end; below++) {
      int position = sentence.position(below);
      if (position >= 0) positions.add(position);
    }
    positions.sort(null);
    return Collections.unmodifiableList(positions);
  }

  /**
   * Returns the position of the word that this node is: a leaf, or any node of a dependency tree.
   */
  public OptionalInt position() {
    return sentence.position(node) < 0
        ? OptionalInt.empty()
        : OptionalInt.of(sentence.position(node));
  }

  /** Returns the position of the first word; with no words, that of the next word. */
  public int start() {
    List<Integer> positions = positions();
    return positions.isEmpty()
        ? (int)
            IntStream.range(sentence.root(), node)
                .filter(before -> sentence.position(before) >= 0)
                .count()
        : positions.get(0);
  }

  /** Returns the position after the last word; with no words, {@link #start}. */
  public int end() {
    List<Integer> positions = positions();
    return positions.isEmpty() ? start() : positions.get(positions.size() - 1) + 1;
  }

  /** Returns the node's own words, with single spaces between them. */
  public String text() {
    return text(positions());
  }

  private String text(List<Integer> positions) {
    StringJoiner text = new StringJoiner(" ");
    for (int position : positions) text.add(sentence.words().get(position));
    return text.toString();
  }

  /**
   * Returns the words that show this node: in a dependency tree just its own, and otherwise all
   * that it covers.
   */
  Extent shown() {
    return extent(position().isPresent() ? List.of(position().getAsInt()) : positions());
  }

  private Extent extent(List<Integer> positions) {
    return positions.isEmpty()
        ? new Extent(positions, start(), start(), "")
        : new Extent(
            positions, positions.get(0), positions.get(positions.size() - 1) + 1, text(positions));
  }

  /** Some words of a sentence. Without any, it starts and ends before the next word. */
  record Extent(List<Integer> positions, int start, int end, String text) {}

  Json toJson() {
    Extent all = extent(positions());
    Json json =
        Json.of(
            "number",
            number(),
            "label",
            label(),
            "start",
            all.start(),
            "end",
            all.end(),
            "text",
            all.text());

    return attributes().isEmpty() ? json : json.with("attributes", attributes());
  }

  @Override
  public String toString() {
    return label() + " " + start() + ":" + end();
  }
}
