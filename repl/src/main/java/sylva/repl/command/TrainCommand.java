package sylva.repl.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.Rule;
import sylva.logic.RuleFile;
import sylva.logic.frontend.Wording;
import sylva.logic.render.Json;
import sylva.parser.Constraint;
import sylva.parser.Grammar;
import sylva.parser.Reestimate;
import sylva.parser.Trainer;
import sylva.parser.WeightTrainer;
import sylva.repl.options.Command;
import sylva.repl.options.Option;

/** {@code sylva train}. */
@Command(
    summary = "Read a grammar off a treebank, re-estimate one, or learn the weights of rules.",
    examples = {
      "sylva train train.ptb --parent 1 --markov 2 -o trained.grammar",
      "sylva train --em -g start.pcfg -i sentences.txt --iterations 10 -o em.grammar",
      "sylva train --weights -g trained.grammar --rules soft.syl train.ptb -o learnt.syl"
    })
final class TrainCommand extends TreebankCommands.OnTreebank {
  @Option(
      names = {"-o", "--output"},
      order = 1,
      required = true,
      value = "FILE",
      help = "The grammar to write, or with --weights the rules.")
  private String output = "";

  @Option(
      names = "--parent",
      order = 2,
      value = "N",
      help = "Let hidden states remember N ancestors (default: 0).")
  private @Nullable Integer parents;

  @Option(
      names = "--markov",
      order = 3,
      value = "H",
      help = "Make each child depend on H siblings (default: whole rules).")
  private @Nullable Integer markov;

  @Option(names = "--keep-function-tags", order = 4, help = "Keep function tags and indices.")
  private boolean keepTags;

  @Option(names = "--keep-traces", order = 5, help = "Keep traces, as words.")
  private boolean keepTraces;

  @Option(
      names = "--no-smoothing",
      order = 6,
      help = "Use plain relative frequencies, with no unknown words.")
  private boolean plain;

  @Option(names = "--discontinuous", order = 6, help = "Keep crossing branches, and make an LCFRS.")
  private boolean discontinuous;

  @Option(names = "--em", order = 7, help = "Re-estimate the weights of -g by inside-outside.")
  private boolean em;

  @Option(
      names = {"-i", "--input"},
      order = 8,
      value = "FILE",
      help = "The sentences for --em, one to a line.")
  private @Nullable String input;

  @Option(
      names = "--iterations",
      order = 9,
      value = "N",
      least = 1,
      help = "How many steps of --em (default: 10).")
  private @Nullable Integer iterations;

  @Option(
      names = "--weights",
      order = 10,
      help = "Learn the weights of the soft rules of --rules, in the forests of -g.")
  private boolean weights;

  @Option(
      names = "--l2",
      order = 11,
      value = "L",
      help = "How hard --weights pulls each weight towards 0 (default: 1).")
  private @Nullable Double l2;

  @Option(
      names = "--max-length",
      order = 12,
      value = "N",
      least = 1,
      help = "Let --weights leave out the trees of more than N words.")
  private @Nullable Integer maxLength;

  private final Grammars grammars = new Grammars();
  private final Constraints constraints = new Constraints();

  TrainCommand(Session session) {
    super(session);
  }

  @Override
  Stream<String> outputs() {
    return Stream.of(output);
  }

  @Override
  boolean replacesGrammar() {
    return !em && !weights;
  }

  @Override
  int run() {
    boolean shapesNoGrammar =
        parents == null && markov == null && !keepTags && !keepTraces && !plain && !discontinuous;
    if (weights) {
      require(
          shapesNoGrammar && !em && input == null,
          "--weights takes a grammar (-g), rules (--rules) and a treebank, and no option that makes a grammar");
      learnWeights();
      return Status.YES;
    }
    require(l2 == null && maxLength == null, "--l2 and --max-length go with --weights");
    if (em) {
      require(
          input != null && paths.isEmpty() && shapesNoGrammar,
          "--em takes a grammar (-g) and sentences (-i), and no treebank or its options");
    } else {
      require(
          input == null && grammars.file == null && constraints.isEmpty(),
          "-g, -i and constraints go with --em or --weights");
    }
    GrammarCommands.write(this, em ? reestimate(requireNonNull(input)) : count(), output);
    return Status.YES;
  }

  private void learnWeights() {
    require(
        iterations == null,
        "--iterations goes with --em; --weights goes on until the weights settle");
    require(l2 == null || Double.isFinite(l2), "--l2 takes a finite number");
    RuleFile file =
        RuleFile.read(
            files.source(
                constraints.takeRuleFile(
                    "--weights takes one file of soft rules, as --rules FILE")),
            definitions.all());
    if (file.others().stream().anyMatch(rule -> rule.weight().isPresent())) {
      console.note("the soft rules of included files keep their weights");
    }
    Grammar grammar =
        constraints.apply(
            this, grammars.open(this).where(file.others().stream().map(Constraint::of).toList()));
    file.weighted().forEach(rule -> grammar.warnings(rule.query()).forEach(console::warning));
    WeightTrainer.Iteration learnt =
        WeightTrainer.of(grammar)
            .withL2(l2 == null ? 1 : l2)
            .withMaxLength(maxLength == null ? Integer.MAX_VALUE : maxLength)
            .withThreads(limits.threads)
            .withListener(new Progress())
            .train(file.weighted(), treebank());
    if (output.equals("-")) {
      console.data(file.toText(learnt.weights()).stripTrailing());
      return;
    }
    file.write(FileOptions.path(output), learnt.weights());
    for (Rule rule : learnt.rules()) {
      double weight = rule.weight().orElseThrow();
      if (json) {
        console.json(Json.of("rule", rule.name(), "weight", weight));
      } else {
        console.print(String.format(Locale.ROOT, "%8.4f  %s", weight, rule.name()));
      }
    }
    if (session.inRepl()) console.print("Wrote " + output);
  }

  /** Shows how learning goes, apart from its results. */
  private final class Progress implements WeightTrainer.Listener {
    @Override
    public void note(String remark) {
      console.note(remark);
    }

    @Override
    public void progress(double share) {
      console.progress(share);
    }

    @Override
    public void iteration(WeightTrainer.Iteration step) {
      console.note(
          "iteration "
              + step.number()
              + String.format(Locale.ROOT, ": objective %.3f", step.objective()));
    }
  }

  private Grammar count() {
    Trainer trainer = Trainer.standard().withParents(parents == null ? 0 : parents);
    if (markov != null) trainer = trainer.withMarkovOrder(markov);
    if (keepTags) trainer = trainer.keepingFunctionTags();
    if (keepTraces) trainer = trainer.keepingTraces();
    if (discontinuous) trainer = trainer.keepingCrossingBranches();
    if (plain) trainer = trainer.withoutSmoothing();
    return trainer.withNotes(console::note).train(treebank());
  }

  private Grammar reestimate(String file) {
    Grammar grammar = constraints.apply(this, grammars.open(this));
    List<String> sentences = grammar.sentences(files.source(file));
    if (!grammar.unconstrained().info().isProper()) {
      console.note("the rules of some symbols do not sum to 1, and are scaled so that they do");
    }
    for (int iteration = 1; iteration <= (iterations == null ? 10 : iterations); iteration++) {
      Reestimate step = grammar.reestimateOnLines(sentences, limits.threads);
      if (iteration == 1) {
        step.unparsed()
            .forEach(
                i ->
                    console.warning(
                        file + ":" + (i + 1) + ": no parse, so this sentence is left out"));
      }
      if (json) {
        console.json(Json.of("iteration", iteration, "logLikelihood", step.logLikelihood()));
      } else {
        console.print(
            (output.equals("-") ? "# " : "")
                + "iteration "
                + iteration
                + ": log likelihood "
                + Wording.digits(step.logLikelihood()));
      }
      console.flush();
      grammar = step.grammar();
    }
    return grammar.unconstrained();
  }
}
