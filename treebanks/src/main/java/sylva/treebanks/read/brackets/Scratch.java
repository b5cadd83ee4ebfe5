package sylva.treebanks.read.brackets;

import java.util.ArrayDeque;
import java.util.Deque;
import sylva.treebanks.store.Vocabulary;

/**
 * What a reader of brackets can take over from an earlier one: its buffer, and the tokens that it
 * has met. Without this, each small file or piece of a large one would start cold. Not thread-safe.
 */
public final class Scratch {
  /** Lends scratch memory to the readers of one pass. Thread-safe. */
  public static final class Pool {
    public final Vocabulary vocabulary;
    private final Deque<Scratch> idle = new ArrayDeque<>();

    public Pool(Vocabulary vocabulary) {
      this.vocabulary = vocabulary;
    }

    synchronized Scratch borrow() {
      return idle.isEmpty() ? new Scratch(vocabulary) : idle.pop();
    }

    synchronized void giveBack(Scratch scratch) {
      idle.push(scratch);
    }
  }

  final byte[] buffer = new byte[1 << 17];
  final TokenCache innerLabels;
  final TokenCache leafLabels;

  private Scratch(Vocabulary vocabulary) {
    innerLabels = new TokenCache(vocabulary, false);
    leafLabels = new TokenCache(vocabulary, true);
  }
}
