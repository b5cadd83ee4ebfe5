package sylva.logic.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;
import sylva.logic.Query;
import sylva.logic.core.Tree;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.support.Handles;

class ShrinkingTest {
  private static <T> T smallest(Shrinkable<T> start, Predicate<T> fails) {
    return start
        .shrink()
        .filter(next -> fails.test(next.value()))
        .findFirst()
        .map(next -> smallest(next, fails))
        .orElse(start.value());
  }

  @Test
  void aFailingFormulaShrinksToItsFault() {
    Formula formula =
        Handles.open(Query.parse("!a & <(down;b?)*>(c | [left|up+](k=\"u\" -> a))")).formula();
    assertThat(smallest(Shrinking.of(formula), each -> each.toString().matches(".*up.*k=.*")))
        .hasToString("[up]k=\"u\"");
  }

  @Test
  void aFailingTreeShrinksToItsFault() {
    Tree tree = Tree.of("r", Tree.of("x"), Tree.of("a", Tree.of("y"), Tree.of("z", Tree.of("b"))));
    assertThat(smallest(Shrinking.of(tree), each -> each.toString().matches(".*a.*b.*")))
        .hasToString("(a b)");
  }

  @Property(tries = 300, seed = "1")
  void whatAQueryShrinksToIsAQuery(@ForAll("queries") Formula formula) {
    Shrinking<Formula> start = Shrinking.of(formula);
    assertThat(start.shrink())
        .allSatisfy(
            next -> {
              assertThat(next.distance()).isLessThan(start.distance());
              assertThat(Selection.of(formula).variables())
                  .containsAll(Selection.of(next.value()).variables());
            });
  }

  @Provide
  Arbitrary<Formula> queries() {
    return Samples.STANDARD.queries();
  }
}
