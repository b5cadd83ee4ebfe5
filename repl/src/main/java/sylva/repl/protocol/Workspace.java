package sylva.repl.protocol;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.parser.Grammar;
import sylva.treebanks.Treebank;

/**
 * What requests share: the treebanks, grammars and open streams by name, and what was compiled
 * lately. Thread-safe.
 */
public final class Workspace {
  private static final int REMEMBERED = 64;

  private record Kept(Object value, Origins origins) {}

  /** Whether requests may name files and keep things here. Those of a browser may not. */
  final boolean trusted;

  final Definitions definitions;
  final int threads;
  private final Map<String, Kept> named = Collections.synchronizedMap(new LinkedHashMap<>());
  private final AtomicLong serial = new AtomicLong();

  /** What readers had to say, until the next reply takes it. */
  final Queue<String> notes = new ConcurrentLinkedQueue<>();

  /** In order of last use. */
  private final Map<List<Object>, Object> compiled = new LinkedHashMap<>(REMEMBERED, 1, true);

  private Workspace(boolean trusted, Definitions definitions, int threads) {
    this.trusted = trusted;
    this.definitions = definitions;
    this.threads = threads;
  }

  /**
   * Returns a workspace whose requests see just a grammar and some loaded treebanks, by the names
   * to show for them.
   */
  public static Workspace closed(
      Map<String, Treebank> treebanks, Grammar grammar, Definitions definitions, int threads) {
    Workspace space = new Workspace(false, definitions, threads);
    treebanks.forEach(
        (name, treebank) -> space.named.put("treebank " + name, new Kept(treebank, new Origins())));
    space.named.put("grammar ", new Kept(grammar, new Origins()));
    return space;
  }

  /** Returns an empty workspace for a program of the user's own. */
  static Workspace open() {
    return new Workspace(true, Definitions.standard(), Runtime.getRuntime().availableProcessors());
  }

  /** Keeps something until it is released, and returns its name among those of its kind. */
  String keep(String kind, Object value, Origins origins) {
    String name = String.valueOf(serial.incrementAndGet());
    named.put(kind + " " + name, new Kept(value, origins));
    return name;
  }

  <T> T get(String kind, String name, Class<T> type) {
    return type.cast(kept(kind, name).value());
  }

  Origins origins(String kind, String name) {
    return kept(kind, name).origins();
  }

  private Kept kept(String kind, String name) {
    Kept kept = named.get(kind + " " + name);
    if (kept == null) throw new InputException("there is no " + kind + " " + name);
    return kept;
  }

  /** Drops a name. What was made from its value holds that value itself, and goes on working. */
  void release(String kind, String name) {
    Kept kept = named.remove(kind + " " + name);
    if (kept != null && kept.value() instanceof Cursor cursor) cursor.close();
  }

  List<String> names(String kind) {
    synchronized (named) {
      return named.keySet().stream()
          .filter(key -> key.startsWith(kind + " "))
          .map(key -> key.substring(kind.length() + 1))
          .toList();
    }
  }

  /**
   * Returns what was made under a key lately, or makes it. Constraints keep their automata, so the
   * next sentence is spared those.
   */
  <T> T remembered(Class<T> type, List<Object> key, Supplier<T> maker) {
    List<Object> full = List.of(type, key);
    synchronized (compiled) {
      if (compiled.containsKey(full)) return type.cast(compiled.get(full));
    }
    T made = maker.get();
    synchronized (compiled) {
      compiled.put(full, made);
      if (compiled.size() > REMEMBERED) compiled.remove(compiled.keySet().iterator().next());
    }
    return made;
  }

  /** Drops what can be made again. */
  public void forget() {
    synchronized (compiled) {
      compiled.clear();
    }
  }
}
