package sylva.treebanks.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sylva.automata.alphabet.Alphabet;
import sylva.automata.engine.FormulaCompiler;
import sylva.automata.run.NodeSelector;
import sylva.automata.run.TupleSelector;
import sylva.logic.advice.Remedy;
import sylva.logic.core.BudgetException;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Keys;
import sylva.logic.formula.LabelTest;
import sylva.logic.formula.NormalForm;
import sylva.logic.formula.WordPaths;
import sylva.logic.support.Limits;
import sylva.treebanks.store.Bits;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.Vocabulary;

/**
 * Runs a query's automaton on the trees of a segment. The states are a cache: when the budget is
 * full they are dropped, and only a tree that fills it alone is a failure. Not thread-safe.
 */
final class AutomatonRuns {
  private final Worker worker;
  private final Formula normal;
  private final List<String> variables;
  private final Alphabet alphabet;
  private final boolean testsAttributes;
  private final boolean followsWords;
  private @Nullable Segment checked;

  /** By vocabulary entry, its letter plus one. */
  private int[] letters = new int[0];

  private @Nullable NodeSelector nodes;
  private @Nullable TupleSelector tuples;

  /** The formula is wMSO in normal form. */
  AutomatonRuns(Worker worker, Formula normal, List<String> variables) {
    this.worker = worker;
    this.followsWords = WordPaths.occurIn(normal);
    this.normal = worker.normalForm.of(WordPaths.onLeaves(normal));
    this.variables = variables;
    this.alphabet = new Alphabet(this.normal.tests());
    this.testsAttributes = alphabet.keys().stream().anyMatch(key -> !key.equals(LabelTest.LABEL));
  }

  /** Selects with the two-pass automaton of the PDL formula that the query amounts to. */
  void select(int root, long[] into) {
    Segment segment = segment();
    retrying(
        nodes != null,
        () -> {
          if (nodes == null) {
            nodes =
                new NodeSelector(
                    alphabet,
                    requireNonNull(NormalForm.asNodeFormula(normal, variables.get(0))),
                    worker.budget);
          }
          nodes.select(
              segment.shape(),
              root,
              node -> letter(segment, node),
              worker.budget,
              node -> Bits.add(into, node));
          return into;
        });
  }

  BigInteger count(int root) {
    Segment segment = segment();
    return retrying(
        tuples != null,
        () -> tuples().count(segment.shape(), root, node -> letter(segment, node), worker.budget));
  }

  Iterator<int[]> list(int root) {
    Segment segment = segment();
    return retrying(
        tuples != null,
        () -> tuples().list(segment.shape(), root, node -> letter(segment, node), worker.budget));
  }

  /** Returns the tuple that has this many before it in {@link #list}. */
  int[] pick(int root, BigInteger rank) {
    Segment segment = segment();
    return retrying(
        tuples != null,
        () ->
            tuples()
                .pick(segment.shape(), root, node -> letter(segment, node), rank, worker.budget));
  }

  private Segment segment() {
    Segment segment = worker.segment();
    if (followsWords && !segment.equals(checked) && !segment.hasLeavesAsWords()) {
      throw WordPaths.notRegular(
          "on "
              + segment.file()
              + " it can be searched only "
              + Remedy.OTHER_ENGINE
              + ", and outside quantifiers over sets");
    }
    checked = segment;
    return segment;
  }

  private TupleSelector tuples() {
    if (tuples == null) {
      tuples =
          new TupleSelector(
              alphabet, normal, variables, worker.budget, FormulaCompiler.EFFORT_FOR_RUNS);
    }
    return tuples;
  }

  private <T> T retrying(boolean used, Supplier<T> run) {
    try {
      return run.get();
    } catch (BudgetException e) {
      nodes = null;
      tuples = null;
      if (!used || e.reason() == BudgetException.Reason.TIME) throw e;
      return run.get();
    }
  }

  private int letter(Segment segment, int node) {
    int letter = entryLetter(segment, segment.entry(node));
    if (testsAttributes) {
      for (int entry : segment.attributeEntries(node)) {
        letter = alphabet.union(letter, entryLetter(segment, entry));
      }
    }
    return segment.shape().parent(node) < 0
        ? withMetadata(letter, segment, segment.treeOf(node))
        : letter;
  }

  private int withMetadata(int letter, Segment segment, int tree) {
    int all = letter;
    for (String key : alphabet.keys()) {
      String value = Keys.isMetadata(key) ? segment.metadata(tree, key) : null;
      if (value != null) {
        all =
            alphabet.union(all, alphabet.letter(alphabet.passed(key, value, false, worker.budget)));
      }
    }
    return all;
  }

  private int entryLetter(Segment segment, int id) {
    letters = Limits.grow(letters, id + 1L);
    if (letters[id] == 0) {
      Vocabulary.Entry entry = segment.vocabulary().decode(id);
      letters[id] =
          1
              + alphabet.letter(
                  alphabet.passed(entry.key(), entry.value(), entry.leaf(), worker.budget));
    }
    return letters[id] - 1;
  }
}
