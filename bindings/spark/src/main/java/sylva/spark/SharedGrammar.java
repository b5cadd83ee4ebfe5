package sylva.spark;

import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.LoggerFactory;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.Rule;
import sylva.logic.core.InputException;
import sylva.logic.core.Source;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.treebanks.Engine;

/**
 * A grammar under constraints that is sent to each executor once, as its files' bytes, and compiled
 * there once for all tasks.
 */
final class SharedGrammar implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT = 4;

  /** This process's grammars, in order of last use. */
  private static final Map<UUID, Grammar> COMPILED = new LinkedHashMap<>(KEPT, 1, true);

  private final UUID id = UUID.randomUUID();
  private final Options options;

  /** By option. Each is plain bytes, which any serialiser takes. */
  private final HashMap<String, Broadcast<byte[]>> files = new HashMap<>();

  /** Compiles it here too, so that a mistake stops the job before it starts. */
  SharedGrammar(JavaSparkContext context, GrammarFiles read, Options options) {
    this.options = options;
    read.forEach((option, bytes) -> files.put(option, context.broadcast(bytes)));
    get().warnings().forEach(LoggerFactory.getLogger(SharedGrammar.class)::warn);
  }

  Grammar get() {
    synchronized (COMPILED) {
      Grammar grammar = COMPILED.computeIfAbsent(id, unused -> compile());
      if (COMPILED.size() > KEPT) COMPILED.remove(COMPILED.keySet().iterator().next());
      return grammar;
    }
  }

  private Source source(String option) {
    Source source =
        Source.of(
            options.get(option, ""),
            new ByteArrayInputStream(Objects.requireNonNull(files.get(option)).value()));
    Charset encoding = options.encoding();
    return encoding == null ? source : source.withEncoding(encoding);
  }

  private Grammar compile() {
    LoggerFactory.getLogger(SharedGrammar.class).info("compiling the grammar {}", id);
    Grammar grammar =
        options.get("lexicon") == null
            ? Grammar.read(source("grammar"))
            : Grammar.read(source("grammar"), source("lexicon"));
    if (options.flag("proper")) grammar = grammar.withProperWeights();
    if (options.get("start") != null) grammar = grammar.withStart(options.get("start", ""));
    if (options.get("unknown") != null) grammar = grammar.withUnknown(options.get("unknown", ""));
    if (options.flag("tagged")) grammar = grammar.withTaggedInput();
    if (options.flag("prune")) grammar = grammar.withPruning();
    return grammar.where(constraints());
  }

  private List<Constraint> constraints() {
    Definitions definitions = options.definitions();
    List<Constraint> all = new ArrayList<>();
    BiConsumer<String, Function<Query, Constraint>> add =
        (kind, maker) ->
            options
                .family(kind)
                .forEach(
                    (name, text) ->
                        all.add(maker.apply(regular(definitions.parse(text, name, 1)))));
    add.accept("some", Constraint::some);
    add.accept("none", Constraint::none);
    add.accept("every", Constraint::every);
    if (!definitions.ownRules().isEmpty()) {
      throw new InputException(
          "a rule among the definitions would constrain nothing; state it in the option rules");
    }
    List<Rule> rules = definitions.withoutRules().with(options.text("rules")).rules();
    if (rules.isEmpty() && options.get("rules") != null) {
      throw new InputException("the option rules states no rule");
    }
    for (Rule rule : rules) {
      regular(rule.query());
      all.add(Constraint.of(rule));
    }
    return all;
  }

  /** Refuses at once what would otherwise be an error in every row. */
  private Query regular(Query query) {
    try {
      Engine.AUTOMATON.plan(query, options.budget());
      return query;
    } catch (InputException e) {
      throw new InputException(
          query + " compares data, which no finite automaton can, so it cannot constrain a parser");
    }
  }
}
