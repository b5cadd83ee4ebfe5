package sylva.treebanks.read.brackets;

import sylva.treebanks.read.common.Caches;
import sylva.treebanks.store.Vocabulary;

/** What a reader of brackets takes over from an earlier one. Not thread-safe. */
final class Scratch {
  final byte[] buffer = new byte[1 << 17];
  final TokenCache innerLabels;
  final TokenCache leafLabels;

  private Scratch(Vocabulary vocabulary) {
    innerLabels = new TokenCache(vocabulary, false);
    leafLabels = new TokenCache(vocabulary, true);
  }

  static Scratch from(Caches caches) {
    Scratch used = caches.borrow(Scratch.class);
    return used != null ? used : new Scratch(caches.vocabulary);
  }
}
