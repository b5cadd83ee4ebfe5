package sylva.treebanks.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import sylva.logic.advice.Remedy;
import sylva.treebanks.read.common.TreeReader;
import sylva.treebanks.read.xml.AlpinoReader;
import sylva.treebanks.store.Segment;

/**
 * Hands on the notes of one pass over a treebank. What would be said of each of a thousand files is
 * said once. Any thread may {@link #watch}, and one may {@link #tell}.
 */
public final class PassNotes {

  private final boolean wantsCoindexed;
  private final Set<String> told = new HashSet<>();
  private volatile boolean lacksCoindexed;

  public PassNotes(Corpus.Settings settings) {
    wantsCoindexed = settings.coindexedNodes();
  }

  /** Looks whether a segment, from text or from an index, calls for a note, and returns it. */
  public Segment watch(Segment segment) {
    if (!lacksCoindexed && AlpinoReader.lacksCoindexedNodes(segment)) lacksCoindexed = true;
    return segment;
  }

  /** Passes some notes to a listener, and then any that the segments so far call for. */
  public void tell(List<String> notes, Consumer<String> listener) {
    for (String note : notes) {
      if (!note.endsWith(TreeReader.OF_KIND)
          || told.add(note.substring(note.lastIndexOf(':') + 1))) {
        listener.accept(note);
      }
    }
    if (!lacksCoindexed) return;
    String note =
        wantsCoindexed
            ? "Alpino's co-indexed nodes are missing from some trees; an index has them only if it was made with them"
            : "Alpino's co-indexed nodes are left out, so a phrase with two roles, such as a shared subject, has only one; to count both, "
                + Remedy.COINDEXED_NODES;
    if (told.add(note)) listener.accept(note);
  }
}
