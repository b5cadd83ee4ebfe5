package sylva.repl.command;

import static sylva.logic.text.Spelling.counted;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sylva.logic.Rule;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.repl.options.Command;
import sylva.repl.options.Operand;
import sylva.repl.options.Option;
import sylva.repl.render.Format;
import sylva.repl.render.Json;
import sylva.repl.render.Line;
import sylva.repl.render.Style;
import sylva.repl.render.Tables;
import sylva.treebanks.Grade;
import sylva.treebanks.Match;
import sylva.treebanks.Sentence;
import sylva.treebanks.Treebank;

/** {@code sylva lint}. */
@Command(
    name = "lint",
    summary = "Report where a treebank violates the rules of a .syl file.",
    examples = {
      "sylva lint examples/penn.syl corpus/",
      "sylva lint --count examples/ud.syl en_ewt-ud-dev.conllu",
      "sylva lint --scores -o scores.csv rules.syl corpus/"
    })
final class LintCommand extends Listing {
  private record Violation(Rule rule, Match match) {}

  @Operand(value = "RULES PATH...", help = "A .syl file, then files or directories.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = {"-c", "--count"},
      order = 1,
      help = "Print only the summary of each rule.")
  private boolean count;

  @Option(
      names = "--scores",
      order = 2,
      help =
          "Print each tree's score: the summed weights of the rules that it violates, where a hard rule weighs 1.")
  private boolean scores;

  private final Treebanks treebanks = new Treebanks();

  private final Map<Rule, BigInteger> violations = new LinkedHashMap<>();
  private final Map<Rule, Long> trees = new HashMap<>();

  LintCommand(Session session) {
    super(session);
  }

  @Override
  List<Format> formats() {
    return count || scores
        ? List.of(Format.TEXT, Format.JSON, Format.CSV, Format.TSV)
        : List.of(Format.values());
  }

  @Override
  int list() {
    require(!count || !scores, "choose one of --count and --scores");
    List<Rule> rules = operands.isEmpty() ? sessionRules() : rules(operands.get(0));
    require(
        !rules.isEmpty(),
        "name a file of rules, such as: rule \"a clause has a predicate\" = S -> <down>VP");
    rules.forEach(rule -> violations.put(rule, BigInteger.ZERO));
    Treebank treebank = treebanks.open(this, operands.stream().skip(1).toList());
    try (Stream<Grade> grades = treebank.lint(rules)) {
      Iterator<Grade> all = Lazy.map(grades.iterator(), this::tally);
      if (count) {
        all.forEachRemaining(grade -> {});
        Tables.print(console, format(), List.of("rule", "violations", "trees"), summary());
      } else if (scores) {
        scores(all);
      } else {
        violations(all);
      }
    }
    return trees.isEmpty() ? YES : NO;
  }

  private Grade tally(Grade grade) {
    grade
        .violated()
        .forEach(
            (rule, times) -> {
              violations.merge(rule, times, BigInteger::add);
              trees.merge(rule, 1L, Long::sum);
            });
    return grade;
  }

  private List<List<Object>> summary() {
    return violations.entrySet().stream()
        .map(
            entry ->
                List.<Object>of(
                    entry.getKey().name(),
                    entry.getValue(),
                    trees.getOrDefault(entry.getKey(), 0L)))
        .toList();
  }

  private void scores(Iterator<Grade> grades) {
    if (format().isDelimited()) {
      Tables.row(console, format(), List.of("file", "tree", "line", "id", "score", "rules"));
    }
    long seen =
        show(
            InOrder.stream(grades),
            (grade, number) -> {
              Sentence sentence = grade.sentence();
              List<String> names = grade.violated().keySet().stream().map(Rule::name).toList();
              if (format() == Format.JSON) {
                Map<String, Object> object = MatchPrinter.json(sentence);
                object.putAll(Json.object("score", grade.score(), "rules", names));
                console.json(object);
              } else if (format().isDelimited()) {
                Tables.row(
                    console,
                    format(),
                    List.of(
                        sentence.file(),
                        sentence.number(),
                        sentence.line(),
                        sentence.id().orElse(""),
                        grade.score(),
                        String.join("; ", names)));
              } else {
                console.print(
                    Line.of(Style.PLACE, MatchPrinter.place(sentence))
                        .add(": " + grade.score() + " ")
                        .add(Style.FAINT, String.join("; ", names)));
              }
            });
    if (session.nextPage().isPresent()) {
      console.print(
          Line.of(Style.FAINT, counted(seen, "tree", "trees") + " so far; :more goes on"));
    }
  }

  private void violations(Iterator<Grade> grades) {
    MatchPrinter printer =
        new MatchPrinter(
            console,
            format(),
            pages(),
            "Violations" + (operands.isEmpty() ? "" : " of " + operands.get(0)),
            true);
    Iterator<Violation> all =
        Lazy.flatMap(
            grades,
            grade ->
                Lazy.flatMap(
                    grade.violated().keySet().iterator(),
                    rule ->
                        Lazy.map(
                            grade.violations(rule).iterator(),
                            match -> new Violation(rule, match))));
    show(
        InOrder.stream(all),
        (violation, number) -> printer.print(violation.match(), number, violation.rule().name()));
    if (limit != null) {
      printer.finish(List.of());
      return;
    }
    grades.forEachRemaining(grade -> {});
    List<String> lines =
        summary().stream()
            .map(
                row ->
                    row.get(0)
                        + ": "
                        + counted((Number) row.get(1), "violation", "violations")
                        + " in "
                        + counted((Number) row.get(2), "tree", "trees"))
            .toList();
    printer.finish(lines);
    if (pages()) {
      footer(
          counted(
              violations.values().stream().reduce(BigInteger.ZERO, BigInteger::add),
              "violation",
              "violations"));
    } else if (format() == Format.TEXT) {
      lines.forEach(console::note);
    }
  }
}
