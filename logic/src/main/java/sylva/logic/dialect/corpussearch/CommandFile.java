package sylva.logic.dialect.corpussearch;

import static java.util.Objects.requireNonNullElse;
import static sylva.logic.formula.Connectives.and;
import static sylva.logic.formula.Connectives.at;
import static sylva.logic.formula.Connectives.not;
import static sylva.logic.formula.Connectives.or;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Source;
import sylva.logic.dialect.corpussearch.Words.Word;
import sylva.logic.formula.Coding;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Names;
import sylva.logic.formula.Selection;
import sylva.logic.formula.Term;
import sylva.logic.text.Numbers;
import sylva.logic.text.TypedText;

/** A whole command file, translated: the query for its hits or rows, and its columns. Immutable. */
public final class CommandFile {
  private static final int MAX_COLUMNS = 1000;

  /** The code of a column that no value fits, or that is left out. */
  private static final String NONE = "_";

  private final Model model;
  private final boolean codes;
  private final Selection selection;
  private final List<Coding> columns = new ArrayList<>();

  public CommandFile(Source source, @Nullable Path corpus) {
    Settings settings = new Settings();
    source.path().ifPresent(file -> prefer(folderOf(file), settings, source));
    Words in = new Words(TypedText.read(source));
    Word start = settings.read(in, source);
    if (corpus != null) {
      prefer(Files.isDirectory(corpus) ? corpus : folderOf(corpus), settings, source);
    }
    if (start.text().isEmpty()) throw in.expected(start, "query: or coding_query:");
    if (settings.boundary == null) {
      throw in.error(start, "name the boundary nodes before the query, as in node: IP*");
    }
    model = new Model(settings, settings.boundary);
    codes = start.text().equals("coding_query:");
    Map<String, Patterns> definitions = settings.definitions();
    if (codes) {
      readColumns(in, definitions);
      selection =
          Selection.of(
              or(
                  and(model.boundary, not(Formula.LEAF), not(model.tag)),
                  model.metarootIsBoundary ? Formula.ROOT : Formula.FALSE));
    } else {
      List<Results> query = new QueryParser(in, model, definitions).query();
      in.expect("", "AND, OR or the end; the query is the rest of the file");
      selection =
          ofHit(
              or(
                  Results.innerHit(query),
                  and(at(Results.HIT, Formula.ROOT), Results.outerHit(query))),
              in,
              start);
    }
    if (in.revisions() > 0) {
      source
          .notes()
          .accept(
              source.name()
                  + ": its revision commands are not carried out; the corpus is only searched");
    }
    if (settings.asksForComplement) {
      source
          .notes()
          .accept(source.name() + ": print_complement is not followed; the hits are shown");
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNullElse(file.getParent(), Path.of(""));
  }

  /** Reads the preference file of a directory, if it has one. */
  private static void prefer(Path folder, Settings settings, Source commands) {
    List<Path> files;
    try (Stream<Path> entries = Files.list(folder)) {
      files =
          entries
              .filter(file -> file.toString().endsWith(".prf") && Files.isRegularFile(file))
              .sorted()
              .toList();
    } catch (IOException e) {
      // A pipe has no directory, and a missing file is reported when it is read.
      return;
    }
    if (files.isEmpty()) return;
    Source source = commands.at(files.get(0));
    commands
        .notes()
        .accept(
            "reading the preferences in "
                + source.name()
                + (files.size() > 1 ? ", and no other .prf file there" : ""));
    Words in = new Words(TypedText.read(source));
    Word end = settings.read(in, source);
    if (!end.text().isEmpty()) throw in.error(end, "a preference file holds no query");
  }

  private static Selection ofHit(Formula formula, Words in, Word start) {
    formula.requireShallow(problem -> in.error(start, "this query " + problem));
    // Even a query that holds of all nodes or of none selects nodes.
    return new Selection(
        formula.free().isEmpty() && formula.sort() == Formula.Sort.MSO
            ? Formula.and(formula, Formula.at(Results.HIT, Formula.TRUE))
            : formula,
        List.of(Results.HIT));
  }

  private void readColumns(Words in, Map<String, Patterns> definitions) {
    SortedMap<Integer, List<Coding.Value>> byNumber = new TreeMap<>();
    do {
      Word word = in.next();
      int number =
          word.text().endsWith(":")
              ? Numbers.parseNatural(word.text().substring(0, word.text().length() - 1))
              : -1;
      if (number < 1 || number > MAX_COLUMNS) {
        throw in.expected(
            word,
            "a column's number from 1 to "
                + MAX_COLUMNS
                + " with a colon, as in 1: { a: QUERY z: ELSE }");
      }
      in.expect("{", "{ after the column's number");
      if (byNumber.put(number, values(in, definitions)) != null) {
        throw in.error(word, "column " + number + " is given twice");
      }
    } while (!in.peek().text().isEmpty());
    for (int number = 1; number <= byNumber.lastKey(); number++) {
      columns.add(
          new Coding("column" + number, null, byNumber.getOrDefault(number, List.of()), NONE));
    }
  }

  private List<Coding.Value> values(Words in, Map<String, Patterns> definitions) {
    List<Coding.Value> values = new ArrayList<>();
    while (!in.accept("}")) {
      Word word = in.next();
      if (word.text().length() < 2 || !word.text().endsWith(":")) {
        throw in.expected(word, "AND, OR, } or a value with a colon and a space after it");
      }
      List<Results> query =
          in.accept("ELSE") ? null : new QueryParser(in, model, definitions).query();
      Formula condition =
          query == null ? Formula.TRUE : or(Results.innerHit(query), Results.outerHit(query));
      values.add(
          new Coding.Value(
              word.text().substring(word.text().startsWith("\\") ? 1 : 0, word.text().length() - 1),
              ofHit(condition, in, word)));
    }
    return values;
  }

  public boolean codes() {
    return codes;
  }

  public Selection selection() {
    return selection;
  }

  public List<Coding> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns the statements of a {@code .syl} file that says the same. */
  public String toText() {
    Set<Term> used = new HashSet<>(selection.formula().subterms());
    columns.forEach(
        column ->
            column.values().forEach(value -> used.addAll(value.condition().formula().subterms())));
    StringBuilder text = new StringBuilder();
    for (Formula name : model.named) {
      if (used.contains(name)) {
        text.append("def ").append(name).append(" = ").append(name.body().body()).append('\n');
      }
    }
    text.append("rows = ").append(selection.formula()).append('\n');
    for (Coding column : columns) {
      text.append("column ").append(column.name()).append(" =\n");
      column
          .values()
          .forEach(
              value ->
                  text.append("  ")
                      .append(Names.quoted(value.text()))
                      .append(" if ")
                      .append(value.condition().formula())
                      .append(",\n"));
      text.append("  else ").append(Names.quoted(column.otherwise())).append('\n');
    }
    return text.toString();
  }
}
