package sylva.logic.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.core.Budget;

/**
 * Notices that formulas name relations as one scheme of dependencies does, such as UD 2's {@code
 * obj}, while the data follows another, such as spaCy's with {@code dobj}. The data's scheme is the
 * one of which it has most names. Immutable.
 */
final class RelationSchemes {
  private static final List<String> SCHEMES = List.of("UD 2", "UD 1", "Stanford", "spaCy");

  /** In each row, what every scheme calls one relation, or the nearest that it has. */
  private static final List<List<List<String>>> ROWS =
      """
      root | root | root | ROOT
      obj | dobj | dobj | dobj
      iobj | iobj | iobj | dative
      nsubj:pass | nsubjpass | nsubjpass | nsubjpass
      csubj:pass | csubjpass | csubjpass | csubjpass
      aux:pass | auxpass | auxpass | auxpass
      obl nmod | nmod | pobj | pobj
      case | case | prep | prep
      obl:agent | nmod | agent | agent
      obl:npmod obl:unmarked | nmod:npmod | npadvmod | npadvmod
      obl:tmod obl:unmarked | nmod:tmod | tmod | npadvmod
      nmod:npmod nmod:tmod nmod:unmarked | nmod:npmod nmod:tmod | npadvmod tmod | npadvmod
      nmod:poss | nmod:poss | poss | poss
      acl:relcl | acl:relcl | rcmod | relcl
      acl | acl | vmod partmod infmod | acl
      compound | compound | nn | compound
      compound:prt | compound:prt | prt | prt
      flat | name | nn | compound
      flat:foreign | foreign | dep | dep
      fixed | mwe | mwe | advmod
      nummod | nummod | num | nummod
      advmod | advmod neg | advmod neg | advmod neg
      det:predet | det:predet | predet | predet
      cc:preconj | cc:preconj | preconj | preconj
      discourse | discourse | discourse | intj
      orphan | remnant | dep | dep
      xcomp | xcomp | xcomp acomp | xcomp acomp oprd
      cop | cop | cop | attr acomp
      """
          .lines()
          .map(
              row ->
                  Stream.of(row.split(" \\| ", -1))
                      .map(cell -> List.of(cell.split(" ", -1)))
                      .toList())
          .toList();

  private final Set<String> present = new HashSet<>();

  /** The schemes that fit the data best; a small treebank may not tell them apart. */
  private final List<Integer> likely;

  private final List<LabelTest> tests;
  private final Map<String, Set<String>> replacements = new LinkedHashMap<>();
  private final Set<LabelTest> explained = new HashSet<>();

  /**
   * @param relations those that the data has
   * @param tests tests of relations, and tests of labels that the data lacks, which may be meant as
   *     relations
   */
  RelationSchemes(Collection<String> relations, List<LabelTest> tests) {
    this.tests = tests;
    for (String relation : relations) {
      present.add(relation);
      present.add(relation.replaceFirst(":.*", ""));
    }
    long[] fits =
        IntStream.range(0, SCHEMES.size())
            .mapToLong(scheme -> names(scheme).filter(present::contains).distinct().count())
            .toArray();
    likely =
        IntStream.range(0, fits.length)
            .filter(i -> IntStream.range(0, fits.length).allMatch(j -> fits[j] <= fits[i]))
            .boxed()
            .toList();
    Set<String> own = likely.stream().flatMap(RelationSchemes::names).collect(Collectors.toSet());
    for (List<List<String>> row : ROWS) {
      List<String> there =
          likely.stream().flatMap(i -> row.get(i).stream()).filter(present::contains).toList();
      row.stream()
          .flatMap(List::stream)
          .filter(name -> !there.isEmpty() && !own.contains(name) && !present.contains(name))
          .forEachOrdered(name -> replace(name, there));
    }
  }

  private static Stream<String> names(int scheme) {
    return ROWS.stream().flatMap(row -> row.get(scheme).stream());
  }

  /** A query that provides for both schemes, as {@code /obj/} does, needs no advice. */
  private void replace(String name, List<String> there) {
    for (LabelTest test : tests) {
      if (asksFor(test, name)
          && there.stream()
              .noneMatch(
                  other ->
                      accepts(test, other)
                          || tests.stream().anyMatch(any -> asksFor(any, other)))) {
        replacements.computeIfAbsent(name, key -> new LinkedHashSet<>()).addAll(there);
        explained.add(test);
      }
    }
  }

  /** A regex must also spell out a part of the name: {@code /mod$/} does not ask for rcmod. */
  private static boolean asksFor(LabelTest test, String name) {
    if (!accepts(test, name)) return false;
    String letters = test.text().replaceAll("\\\\[a-zA-Z]", " ");
    return Pattern.compile("(?<![a-zA-Z])(" + name.replace(':', '|') + ")(?![a-zA-Z])")
        .matcher(letters)
        .find();
  }

  private static boolean accepts(LabelTest test, String relation) {
    return test.accepts(relation, true, Budget.standard());
  }

  /** Tells whether the warning says why a test finds nothing. */
  boolean explains(LabelTest test) {
    return explained.contains(test);
  }

  /** {@code owner} names what has the relations. */
  Optional<String> warning(String owner) {
    if (replacements.isEmpty()) return Optional.empty();
    List<String> advice = new ArrayList<>();
    replacements.forEach(
        (name, there) -> advice.add(String.join(" or ", there) + " in the place of " + name));
    String example = replacements.values().iterator().next().iterator().next();
    return Optional.of(
        owner
            + " names its relations as "
            + likely.stream().map(SCHEMES::get).collect(Collectors.joining(" or "))
            + " does, so ask for "
            + String.join(", ", advice)
            + "; in a formula that is "
            + LabelTest.exact(Keys.DEPREL, example));
  }
}
