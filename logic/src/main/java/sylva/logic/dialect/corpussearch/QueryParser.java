package sylva.logic.dialect.corpussearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sylva.logic.dialect.corpussearch.Words.Word;
import sylva.logic.formula.Counting;
import sylva.logic.formula.Names;
import sylva.logic.text.Numbers;
import sylva.logic.text.Spelling;

/**
 * Parses one query into its alternatives: {@code OR} is multiplied out, since each pair of results
 * has its own rule for the boundary. Not thread-safe.
 */
final class QueryParser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_CALLS = 100;
  private static final int MAX_ALTERNATIVES = 2000;
  private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d*)");
  private static final Set<String> NO_ARGUMENTS =
      Set.of("", "(", ")", "{", "}", "AND", "OR", "NOT");

  private final Words in;
  private final Model model;
  private final Map<String, Patterns> definitions;
  private final Map<Argument, String> shared = new HashMap<>();
  private final Set<String> taken =
      new HashSet<>(Set.of(Results.HIT, "nearer", "above", "whole", "trace", "source"));
  private int nesting;

  QueryParser(Words in, Model model, Map<String, Patterns> definitions) {
    this.in = in;
    this.model = model;
    this.definitions = definitions;
    taken.addAll(Names.RESERVED);
  }

  List<Results> query() {
    List<Results> alternatives = new ArrayList<>();
    do {
      alternatives.addAll(conjunction());
      checkSize(alternatives.size());
    } while (in.accept("OR"));
    return alternatives;
  }

  private List<Results> conjunction() {
    List<Results> alternatives = negation();
    for (int calls = 1; in.accept("AND"); calls++) {
      List<Results> right = negation();
      if (calls >= MAX_CALLS) {
        throw in.error(
            in.peek(), "more than " + MAX_CALLS + " calls in one conjunction, which is the limit");
      }
      checkSize((long) alternatives.size() * right.size());
      alternatives =
          alternatives.stream()
              .flatMap(
                  left -> right.stream().filter(each -> !left.conflictsWith(each)).map(left::join))
              .toList();
    }
    return alternatives;
  }

  private void checkSize(long alternatives) {
    if (alternatives > MAX_ALTERNATIVES) {
      throw in.error(
          in.peek(),
          "with OR multiplied out, this query has more than "
              + MAX_ALTERNATIVES
              + " alternatives, which is the limit");
    }
  }

  private List<Results> negation() {
    return in.accept("NOT") ? List.of(Results.complement(group(), model)) : group();
  }

  private List<Results> group() {
    Word open = in.peek();
    if (!in.accept("(")) return call();
    if (++nesting > MAX_NESTING) {
      throw in.error(open, "nested more than " + MAX_NESTING + " levels deep, which is the limit");
    }
    List<Results> inner = query();
    in.expect(")", "AND, OR or ); a list has no spaces");
    nesting--;
    return inner;
  }

  private List<Results> call() {
    Argument x = argument();
    Word word = in.next();
    // A number may follow a name without a space.
    Matcher parts = NUMBERED.matcher(word.text());
    SearchFunction function = parts.matches() ? SearchFunction.find(parts.group(1)) : null;
    boolean numbered =
        function != null
            && (function.takes == SearchFunction.Takes.NUMBER
                || function.takes == SearchFunction.Takes.NUMBER_AND_ARGUMENT);
    if (function == null || (!numbered && !parts.group(2).isEmpty())) {
      if (NO_ARGUMENTS.contains(word.text())) throw in.expected(word, "a function, such as iDoms");
      throw in.error(
          word,
          "there is no function "
              + word.text()
              + Spelling.suggestion(
                  word.text(),
                  Arrays.stream(SearchFunction.values()).map(each -> each.names.get(0)).toList()));
    }
    int n =
        numbered
            ? number(
                parts.group(2).isEmpty() ? in.next() : new Word(parts.group(2), word.offset()),
                function)
            : 0;
    Argument z = function.takes == SearchFunction.Takes.TWO_ARGUMENTS ? argument() : x;
    Argument y =
        function.takes == SearchFunction.Takes.NOTHING
                || function.takes == SearchFunction.Takes.NUMBER
            ? x
            : argument();
    Supplier<CallResults> calls =
        () ->
            new CallResults(
                model,
                argument -> shared.computeIfAbsent(argument, this::variable),
                this::variable);
    return new CallTranslator(model, calls, x, n, z, y).of(function);
  }

  private int number(Word word, SearchFunction function) {
    int least = function.takes == SearchFunction.Takes.NUMBER ? 0 : 1;
    int number = Numbers.parseNatural(word.text());
    if (number < least || number > Counting.MOST) {
      throw in.expected(word, "a number from " + least + " to " + Counting.MOST);
    }
    return number;
  }

  private Argument argument() {
    Word word = in.next();
    if (NO_ARGUMENTS.contains(word.text())) throw in.expected(word, "a label or a list of them");
    return Argument.of(word.text(), definitions);
  }

  /** Names a variable after the argument's first label. */
  private String variable(Argument argument) {
    String stem =
        argument.patterns().members().stream()
            .findFirst()
            .orElse("")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "_")
            .replaceAll("^[^a-z]+|_$", "");
    String name = Names.fresh(stem.isEmpty() || argument.negated() ? "other" : stem, taken);
    taken.add(name);
    return name;
  }
}
