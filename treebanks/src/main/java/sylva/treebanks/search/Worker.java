package sylva.treebanks.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.PathFormula;
import sylva.logic.formula.Selection;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * One thread's scratch memory for a search: what it knows of the vocabulary, its automata, and the
 * sets that it has computed on the segment at hand. Not thread-safe.
 */
public final class Worker {
  /** The entries that pass a test, among the first {@code known}. */
  private static final class Passing {

    final IntArrayList leaves = new IntArrayList();
    boolean isEmpty = true;
    byte[] flags = new byte[0];
    int known;
  }

  final Budget budget;
  final boolean onlyAutomata;
  final NormalForm normalForm;
  final NodeSets sets = new NodeSets(this);

  private final Map<LabelTest, Passing> passing = new HashMap<>();
  private final Map<Selection, Selector> selectors = new HashMap<>();
  private final Map<PathFormula, PathAutomaton> paths = new HashMap<>();
  private @Nullable Segment segment;
  private @Nullable Worker inner;

  /** All the segments that a worker sees must share one vocabulary. */
  public Worker(boolean onlyAutomata, Budget budget) {
    this.onlyAutomata = onlyAutomata;
    this.budget = budget;
    this.normalForm = new NormalForm(budget);
  }

  /** Returns the evaluator of a query, aimed at a segment. */
  public Selector on(Segment next, Selection query) {
    aim(next);
    return selector(query);
  }

  void aim(Segment next) {
    budget.check();
    if (!next.equals(segment)) sets.clear();
    segment = next;
  }

  /** Returns the worker for subtrees that are cut out of this one's segment. */
  Worker inner() {
    if (inner == null) inner = new Worker(onlyAutomata, budget);
    return inner;
  }

  Selector selector(Selection query) {
    Selector selector = selectors.get(query);
    if (selector == null) {
      selector = new Selector(this, query);
      selectors.put(query, selector);
    }
    return selector;
  }

  Segment segment() {
    return requireNonNull(segment);
  }

  /** The path is in normal form. */
  PathAutomaton pathAutomaton(PathFormula path) {
    return paths.computeIfAbsent(path, key -> new PathAutomaton(this, key));
  }

  /** Returns the nodes that pass a test, which is run once for each distinct label. */
  long[] passing(LabelTest test) {
    if (Keys.isMetadata(test.key())) return rootsPassing(test);
    Vocabulary vocabulary = segment().vocabulary();
    Passing known = passing.computeIfAbsent(test, key -> new Passing());
    int size = vocabulary.size();
    if (known.flags.length < size) known.flags = Arrays.copyOf(known.flags, size + size / 2);
    vocabulary.forEachPassing(
        test,
        known.known,
        size,
        budget,
        entry -> {
          known.flags[entry] = 1;
          known.isEmpty = false;
          if (vocabulary.isLeaf(entry)) known.leaves.add(entry);
        });
    known.known = size;
    if (known.isEmpty) return Bits.none(segment().size());
    return test.key().equals(LabelTest.LABEL)
        ? segment().labelled(known.flags, known.leaves)
        : segment().attributed(test.key(), known.flags);
  }

  /** Metadata is not in the vocabulary, which a value for each sentence would swell. */
  private long[] rootsPassing(LabelTest test) {
    long[] roots = Bits.none(segment().size());
    for (int tree = 0; tree < segment().trees(); tree++) {
      String value = segment().metadata(tree, test.key());
      if (value != null && test.accepts(value, false, budget)) {
        Bits.add(roots, segment().root(tree));
      }
    }
    return roots;
  }
}
