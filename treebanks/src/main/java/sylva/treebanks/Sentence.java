package sylva.treebanks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.advice.Remedy;
import sylva.logic.core.InputException;
import sylva.logic.core.Tree;
import sylva.logic.formula.Keys;
import sylva.logic.render.Json;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.Traces;
import sylva.logic.trees.WordOrder;
import sylva.logic.unicode.Unicode;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Words;

/** One tree of a treebank, with its place and its words. Immutable and thread-safe. */
public final class Sentence {
  /** The words in order, and for each node from the root on its word's position, or -1. */
  private record Layout(List<String> forms, int[] positions) {}

  private final Segment segment;
  private final int index;
  private volatile @Nullable Layout words;

  Sentence(Segment segment, int index) {
    this.segment = segment;
    this.index = index;
  }

  /** Returns the name of the file that the tree was first read from. */
  public String file() {
    return segment.file();
  }

  /** Returns the tree's number within its file, from 1. */
  public long number() {
    return segment.origin(index).number();
  }

  /** Returns the line in which the tree starts. */
  public long line() {
    return segment.origin(index).line();
  }

  /** Returns {@code file:line}. */
  public String place() {
    return file() + ":" + line();
  }

  /** Returns the identifier that the file gives the tree, if any. */
  public Optional<String> id() {
    return Optional.ofNullable(segment.origin(index).id());
  }

  /**
   * Returns the {@code # key = value} comments of CoNLL-U, or the fields of a bracketed tree's
   * {@code META}. In every format, the id is {@code sent_id}.
   */
  public Map<String, String> metadata() {
    Map<String, String> values = segment.origin(index).metadata();
    segment
        .attributes(root())
        .forEach(
            (key, value) -> {
              if (Keys.isMetadata(key)) values.put(key.substring(Keys.META.length()), value);
            });
    return Collections.unmodifiableMap(values);
  }

  /**
   * Returns the sentence as its CoNLL file has it, with its comments and the empty line after it.
   * Malt-TAB, CoreNLP's columns, CoNLL-2008 and CoNLL-2009 come as CoNLL-U. Empty for other
   * formats.
   */
  public Optional<String> toConllu() {
    return Optional.ofNullable(segment.origin(index).transcript())
        .map(transcript -> transcript + "\n");
  }

  /**
   * Builds the tree. Where the format gives words an order of their own, they have {@link
   * Tree#position positions}.
   */
  public Tree tree() {
    return segment.subtree(root());
  }

  /**
   * Returns the words in the order of the sentence: the leaves but {@code ε}, or CoNLL-U's forms.
   */
  public List<String> words() {
    return layout().forms();
  }

  /**
   * Builds the tree as a parser should find it: without traces, and in a Penn historical corpus
   * without empty elements and markup. Empty if that leaves nothing, or the tree is a failed parse.
   */
  public Optional<Tree> overtTree() {
    return Optional.ofNullable(Traces.remove(tree(), isHistorical()));
  }

  /** Returns the words of {@link #overtTree}, in the order of the sentence. */
  public List<String> overtWords() {
    return overtTree().map(tree -> new IndexedTree(tree).words()).orElse(List.of());
  }

  /**
   * Tells whether the words of some node have a gap, as in a discontinuous or non-projective tree.
   */
  public boolean hasCrossingBranches() {
    return segment.hasPositions() && WordOrder.crosses(new IndexedTree(tree()));
  }

  /** Returns a node by its number in pre-order, from 1. */
  public Node node(int number) {
    return new Node(
        this, root() + Objects.checkIndex(number - 1, segment.root(index + 1) - root()));
  }

  /**
   * Returns {@link #overtWords}, or with traces {@link #words}, as a line that a parser splits into
   * just those: a space within a word becomes a no-break space.
   */
  public String toYield(boolean withTraces) {
    return (withTraces ? words() : overtWords())
        .stream().map(word -> word.replace(' ', '\u00a0')).collect(Collectors.joining(" "));
  }

  /**
   * Returns the tag of each word of {@link #toYield}: the label above it, or in a dependency tree
   * its own.
   */
  public List<String> tags(boolean withTraces) {
    IndexedTree nodes =
        (withTraces ? Optional.of(tree()) : overtTree()).map(IndexedTree::new).orElse(null);
    return nodes == null
        ? List.of()
        : IntStream.range(0, nodes.wordCount())
            .map(nodes::wordNode)
            .mapToObj(
                word ->
                    nodes.label(
                        nodes.isToken(word) || word == 0 ? word : nodes.shape().parent(word)))
            .toList();
  }

  /**
   * As {@link #toYield}, with a slash and its tag after each word. Throws if a tag has a slash,
   * since that would not read back.
   */
  public String toTaggedYield(boolean withTraces) {
    List<String> all = tags(withTraces);
    for (String tag : all) {
      if (tag.contains("/")) {
        throw new InputException(
            place()
                + ": the tag "
                + tag
                + " has a slash, which word/TAG cannot hold; "
                + Remedy.TAGS_APART);
      }
    }
    Iterator<String> tags = all.iterator();
    return (withTraces ? words() : overtWords())
        .stream()
            .map(word -> (word + "/" + tags.next()).replace(' ', '\u00a0'))
            .collect(Collectors.joining(" "));
  }

  /**
   * Returns the fields {@code file}, {@code tree}, {@code line}, any {@code id}, and the {@code
   * words} of {@link #toYield}.
   */
  public Json toJson(boolean withTraces) {
    return origin().with("words", withTraces ? words() : overtWords());
  }

  Json origin() {
    Json origin = Json.of("file", file(), "tree", number(), "line", line());
    return id().map(id -> origin.with("id", id)).orElse(origin);
  }

  /** Returns the words, with single spaces between them. */
  @Override
  public String toString() {
    return String.join(" ", words());
  }

  /** Returns the brackets of this sentence's tree, or of one made from it. */
  String toBrackets(Tree tree) {
    if (!isHistorical()) return WordOrder.toBrackets(tree);
    List<Tree> children = new ArrayList<>(tree.children());
    id().ifPresent(
            id -> children.add(Tree.of("ID", Unicode.tokens(id).stream().map(Tree::of).toList())));
    boolean bare = tree.label().equals("ROOT") && !children.isEmpty() && !children.get(0).isLeaf();
    return WordOrder.toBrackets(Tree.of(bare ? "" : tree.label(), children));
  }

  boolean isHistorical() {
    return segment.isHistorical(index);
  }

  Segment segment() {
    return segment;
  }

  int root() {
    return segment.root(index);
  }

  /** Returns the position of the word that a node of the segment is, or -1. */
  int position(int node) {
    return layout().positions()[node - root()];
  }

  private Layout layout() {
    Layout known = words;
    if (known != null) return known;
    int[] positions = new int[segment.root(index + 1) - root()];
    Arrays.fill(positions, -1);
    List<String> forms = new ArrayList<>();
    for (int node : Words.of(segment, index)) {
      positions[node - root()] = forms.size();
      String form = segment.hasPositions() ? segment.attribute(node, IndexedTree.FORM) : null;
      forms.add(form != null ? form : segment.label(node));
    }
    known = new Layout(List.copyOf(forms), positions);
    words = known;
    return known;
  }
}
