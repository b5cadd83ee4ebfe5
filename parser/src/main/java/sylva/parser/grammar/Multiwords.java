package sylva.parser.grammar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sylva.logic.collections.Groups;
import sylva.logic.support.Limits;
import sylva.logic.unicode.Unicode;

/**
 * The terminals with spaces in them, such as {@code 'New York'}. Each matches that many words of
 * the input, and stays one leaf. Immutable.
 */
public final class Multiwords {
  /** A terminal, and the words that it matches. */
  public record Multiword(String terminal, List<String> words) {}

  private final Map<String, List<Multiword>> byFirstWord = new HashMap<>();

  private final Set<String> parts = new HashSet<>();

  Multiwords(Wta grammar) {
    for (Wta.State state : grammar.states()) {
      if (state.kind() != Wta.Kind.WORD) continue;
      List<String> words = parts(state.name());
      if (!words.equals(List.of(state.name()))) {
        parts.addAll(words);
        byFirstWord
            .computeIfAbsent(words.get(0), key -> new ArrayList<>())
            .add(new Multiword(state.name(), words));
      }
    }
  }

  /** Returns the words of the input that a terminal matches. */
  public static List<String> parts(String terminal) {
    for (int i = 0; i < terminal.length(); i++) {
      if (Unicode.isSpace(terminal.charAt(i))) return Unicode.tokens(terminal);
    }
    return List.of(terminal);
  }

  /** Tells whether a word is part of some such terminal. */
  public boolean hasPart(String word) {
    return parts.contains(word);
  }

  public List<Multiword> startingWith(@Nullable String word) {
    return byFirstWord.getOrDefault(word, List.of());
  }

  /**
   * Returns the input with, beside each path that spells such a terminal, one that reads it at
   * once. The given arcs keep their numbers.
   */
  public Wsa addTo(Wsa input) {
    if (byFirstWord.isEmpty()) return input;
    Shortcuts shortcuts = new Shortcuts(input);
    for (Wsa.Arc arc : input.arcs()) {
      for (Multiword multiword : startingWith(arc.word())) shortcuts.follow(multiword, arc);
    }
    return shortcuts.arcs.isEmpty() ? input : input.plus(shortcuts.arcs);
  }

  private static final class Shortcuts {
    private static final int BYTES_PER_ARC = 100;

    /** Having read so many words of a terminal, at a state of the input. */
    private record Progress(Multiword multiword, int read, int state) {}

    /** A path with some progress, from the state where its new arc will start. */
    private record Walk(Progress progress, int origin, double logWeight) {}

    final List<Wsa.Arc> arcs = new ArrayList<>();
    private final Wsa input;
    private final Groups arcsOut;

    /** An empty arc within a terminal leads to a new state, so that cycles of them stay cycles. */
    private final Map<Progress, Integer> newStates = new HashMap<>();

    Shortcuts(Wsa input) {
      this.input = input;
      arcsOut = input.arcsOut();
    }

    void follow(Multiword multiword, Wsa.Arc first) {
      Deque<Walk> pending =
          new ArrayDeque<>(
              List.of(
                  new Walk(
                      new Progress(multiword, 1, first.to()),
                      input.name(first.from()),
                      first.logWeight())));
      while (!pending.isEmpty()) {
        Walk walk = pending.pop();
        int read = walk.progress().read();
        if (read == multiword.words().size()) {
          Limits.memory((long) BYTES_PER_ARC * arcs.size());
          arcs.add(
              new Wsa.Arc(
                  walk.origin(),
                  input.name(walk.progress().state()),
                  multiword.terminal(),
                  walk.logWeight()));
          continue;
        }
        for (int number : arcsOut.members(walk.progress().state())) {
          Wsa.Arc arc = input.arcs().get(number);
          double logWeight = walk.logWeight() + arc.logWeight();
          if (arc.word() == null) {
            Progress after = new Progress(multiword, read, arc.to());
            int fresh = -1 - newStates.size();
            if (newStates.putIfAbsent(after, fresh) == null) {
              pending.push(new Walk(after, fresh, 0));
            }
            arcs.add(
                new Wsa.Arc(walk.origin(), requireNonNull(newStates.get(after)), null, logWeight));
          } else if (arc.word().equals(multiword.words().get(read))) {
            pending.push(
                new Walk(new Progress(multiword, read + 1, arc.to()), walk.origin(), logWeight));
          }
        }
      }
    }
  }
}
