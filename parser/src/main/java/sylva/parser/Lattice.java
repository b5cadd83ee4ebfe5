package sylva.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.logic.support.Limits;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Unicode;
import sylva.parser.grammar.Wsa;
import sylva.parser.read.lattice.LatticeFiles;

/**
 * A weighted set of sentences: a string automaton, perhaps with empty arcs and cycles. Immutable.
 */
public final class Lattice {
  final Wsa automaton;

  private Lattice(Wsa automaton) {
    this.automaton = automaton;
  }

  /**
   * Reads one lattice in OpenFst's or Kaldi's text form, with words as labels and {@code <eps>} for
   * the empty one, or in HTK's.
   */
  public static Lattice read(Source source) {
    return only(source, readAll(source));
  }

  /** Reads one lattice whose labels are numbers in a table of symbols, with 0 for the empty one. */
  public static Lattice read(Source source, Source symbols) {
    return only(source, readAll(source, symbols));
  }

  /**
   * Reads the lattices of a Kaldi archive, in order, by their keys. Any other file gives one, with
   * the empty key.
   */
  public static Map<String, Lattice> readAll(Source source) {
    return all(source, null);
  }

  /** As {@link #readAll(Source)}, with labels that are numbers in a table of symbols. */
  public static Map<String, Lattice> readAll(Source source, Source symbols) {
    return all(source, symbols);
  }

  private static Map<String, Lattice> all(Source source, @Nullable Source symbols) {
    Map<String, Lattice> lattices = new LinkedHashMap<>();
    Limits.withinHeap(() -> LatticeFiles.read(source, symbols))
        .forEach((key, automaton) -> lattices.put(key, new Lattice(automaton)));
    return Collections.unmodifiableMap(lattices);
  }

  private static Lattice only(Source source, Map<String, Lattice> all) {
    if (all.size() != 1) {
      throw new InputException(
          source.name() + " holds " + all.size() + " lattices; read them with readAll");
    }
    return all.values().iterator().next();
  }

  /** Returns how many states and arcs lie on accepted paths. */
  @Override
  public String toString() {
    return "a lattice of "
        + Spelling.counted(automaton.states(), "state", "states")
        + " and "
        + Spelling.counted(automaton.arcs().size(), "arc", "arcs");
  }

  /** Starts a lattice whose initial state is 0. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects arcs between states, which are any numbers from 0. Not thread-safe. */
  public static final class Builder {
    private final List<Wsa.Arc> arcs = new ArrayList<>();
    private final Map<Integer, Double> finals = new LinkedHashMap<>();

    private Builder() {}

    /** Adds an arc that reads a word. */
    public Builder arc(int from, int to, String word, double logWeight) {
      arcs.add(new Wsa.Arc(state(from), state(to), Unicode.nfc(word), weight(logWeight)));
      return this;
    }

    /** Adds an arc that reads nothing. */
    public Builder emptyArc(int from, int to, double logWeight) {
      arcs.add(new Wsa.Arc(state(from), state(to), null, weight(logWeight)));
      return this;
    }

    /** Makes a state final. */
    public Builder accept(int state, double logWeight) {
      finals.put(state(state), weight(logWeight));
      return this;
    }

    /** Returns the lattice. */
    public Lattice build() {
      return new Lattice(new Wsa(0, arcs, finals));
    }

    private static int state(int number) {
      if (number < 0) throw new IllegalArgumentException("a state is never negative: " + number);
      return number;
    }

    private static double weight(double logWeight) {
      if (!(logWeight < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException("not a log weight: " + logWeight);
      }
      return logWeight;
    }
  }
}
