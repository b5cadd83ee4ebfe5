package sylva.logic.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;

/**
 * An immutable ordered tree with a label, and perhaps attributes, at each node. No method recurses,
 * so depth has no limit.
 *
 * <p>The words of a tree are its leaves, from left to right. In a dependency tree, or where
 * branches cross, each word has a {@link #position} instead. Training and scoring follow those
 * positions; {@link #words}, {@link #toString} and {@link #equals} speak of the structure alone.
 */
public final class Tree {
  /** The label of the leaf that an empty rule makes. It is no word. */
  public static final String EMPTY = "ε";

  private static final int NO_POSITION = -1;

  private final String label;
  private final Map<String, String> attributes;
  private final List<Tree> children;
  private final int position;
  private final int size;
  private final int hash;

  private Tree(String label, Map<String, String> attributes, List<Tree> children, int position) {
    this.position = position;
    this.label = Unicode.nfc(label);
    this.attributes = attributes;
    this.children = List.copyOf(children);
    int nodes = 1;
    for (Tree child : children) nodes = Math.addExact(nodes, child.size);
    this.size = nodes;
    this.hash = (this.label.hashCode() * 31 + attributes.hashCode()) * 31 + children.hashCode();
  }

  /** A node with these children; with none, a leaf. */
  public static Tree of(String label, Tree... children) {
    return new Tree(label, Map.of(), List.of(children), NO_POSITION);
  }

  /** A node with these children; with none, a leaf. */
  public static Tree of(String label, List<Tree> children) {
    return new Tree(label, Map.of(), children, NO_POSITION);
  }

  /** Returns a copy whose root has just these attributes. */
  public Tree withAttributes(Map<String, String> values) {
    if (values.isEmpty() && attributes.isEmpty()) return this;
    Map<String, String> sorted = new TreeMap<>();
    values.forEach((name, value) -> sorted.put(Unicode.nfc(name), Unicode.nfc(value)));
    return new Tree(label, Collections.unmodifiableMap(sorted), children, position);
  }

  /**
   * Returns a copy whose root is the word at this place in the sentence: a leaf, or a node of a
   * dependency tree, whose word is its attribute {@code form}. Only the order of a tree's positions
   * matters.
   */
  public Tree withPosition(int place) {
    if (place < 0) throw new IllegalArgumentException("a position is never negative: " + place);
    return new Tree(label, attributes, children, place);
  }

  /** Returns the place in the sentence of the word that the root is, if it was given one. */
  public OptionalInt position() {
    return position == NO_POSITION ? OptionalInt.empty() : OptionalInt.of(position);
  }

  /** Returns the root's label, in Unicode NFC. */
  public String label() {
    return label;
  }

  /** Returns the root's attributes, sorted by name. */
  public Map<String, String> attributes() {
    return attributes;
  }

  /** Returns the root's children, from left to right. */
  public List<Tree> children() {
    return children;
  }

  /** Tells whether the root has no children. */
  public boolean isLeaf() {
    return children.isEmpty();
  }

  /** Returns the number of nodes. */
  public int size() {
    return size;
  }

  /** Returns the subtrees in pre-order: node number n is at index n - 1. */
  public List<Tree> nodes() {
    List<Tree> nodes = new ArrayList<>(size);
    Deque<Tree> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Tree node = pending.pop();
      nodes.add(node);
      for (int i = node.children.size() - 1; i >= 0; i--) pending.push(node.children.get(i));
    }
    return Collections.unmodifiableList(nodes);
  }

  /** Returns the labels of the leaves, without {@link #EMPTY}. */
  public List<String> words() {
    return nodes().stream()
        .filter(Tree::isLeaf)
        .map(Tree::label)
        .filter(word -> !word.equals(EMPTY))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Tree other) || hash != other.hash || size != other.size) return false;
    List<Tree> mine = nodes();
    List<Tree> theirs = other.nodes();
    for (int i = 0; i < size; i++) {
      Tree a = mine.get(i);
      Tree b = theirs.get(i);
      if (a.size != b.size || !a.label.equals(b.label) || !a.attributes.equals(b.attributes)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /**
   * Returns one line of brackets, without attributes. In a label, parentheses become {@code -LRB-}
   * and {@code -RRB-}, and white space becomes {@code _}.
   */
  @Override
  public String toString() {
    return brackets(false);
  }

  /**
   * As {@link #toString}, with each leaf that has a position written as discbracket does: {@code
   * 2=up}.
   */
  public String toBrackets() {
    return brackets(true);
  }

  /** As {@link #words}, in the order of the leaves' positions where they have them. */
  public List<String> wordsInOrder() {
    return nodes().stream()
        .filter(node -> node.isLeaf() && !node.label.equals(EMPTY))
        .sorted(Comparator.comparingInt(leaf -> leaf.position))
        .map(Tree::label)
        .toList();
  }

  private String brackets(boolean numbered) {
    StringBuilder text = new StringBuilder();
    List<Tree> nodes = nodes();
    int[] closing = new int[size];
    for (int i = 0; i < size; i++) {
      Tree node = nodes.get(i);
      if (i > 0) text.append(' ');
      if (!node.isLeaf() || i == 0) {
        text.append('(');
        closing[i + node.size - 1]++;
      }
      if (numbered && node.isLeaf() && node.position != NO_POSITION) {
        text.append(node.position).append('=');
      }
      appendLabel(text, node);
      text.append(")".repeat(closing[i]));
    }
    return text.toString();
  }

  private static void appendLabel(StringBuilder text, Tree node) {
    // An empty label is an unlabelled bracket where that reads back, and `_` elsewhere.
    if (node.label.isEmpty() && (node.isLeaf() || node.children.get(0).isLeaf())) text.append('_');
    for (int i = 0; i < node.label.length(); i++) {
      char c = node.label.charAt(i);
      switch (c) {
        case '(' -> text.append("-LRB-");
        case ')' -> text.append("-RRB-");
        case ' ', '\t', '\n', '\r', '\f', 0x0b -> text.append('_');
        default -> text.append(c);
      }
    }
  }
}
