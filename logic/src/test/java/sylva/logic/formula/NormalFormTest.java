package sylva.logic.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sylva.logic.Definitions;
import sylva.logic.Query;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.support.Handles;
import sylva.logic.testing.Samples;

class NormalFormTest {
  @Property(tries = 3000, seed = "1")
  void keepsTheMeaning(@ForAll("queries") Formula formula, @ForAll("trees") Tree sample) {
    Selection query = Selection.of(formula);
    Formula normal = new NormalForm(Budget.standard()).of(query.asMso());
    Semantics tree = new Semantics(sample);
    List<Formula> withAll = new ArrayList<>(List.of(normal, Formula.exists("w", Formula.TRUE)));
    assertThat(
            tree.select(
                new Selection(Formula.junction(Formula.Op.AND, withAll), query.variables())))
        .as("%s", query)
        .isEqualTo(tree.select(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      !<(down;right)^-1>(a -> b) => [left;up](a & !b)
      exists y. x <down> y & y:NP => x:<down>NP
      forall y. x <down> y -> y:NP => x:[down]NP
      exists y. x <down> y & y:a & z <right> y => x <down;a?;left> z
      x <tc(u, v. u <down> v & v:VP)> y => x <(down;VP?)*> y
      exists x, y. x:a & y:b => (exists y. y:b) & (exists x. x:a)
      """)
  void saysInPdlWhatPdlCanSay(String query, String normal) {
    assertThat(new NormalForm(Budget.standard()).of(Handles.open(Query.parse(query)).formula()))
        .hasToString(normal);
  }

  @Test
  void definitionsThatDoubleStayLinear() {
    StringBuilder text = new StringBuilder("def d0 = a\n");
    for (int i = 1; i < 100; i++) {
      text.append("def d%d = <down>d%d & !<up>d%2$d\n".formatted(i, i - 1));
    }
    Formula formula =
        Handles.open(Definitions.standard().with(text.toString()).parse("d99")).formula();
    Closure closure = new Closure(new NormalForm(Budget.standard()).of(formula), Budget.standard());
    assertThat(closure.equations()).hasSizeLessThan(2000);
  }

  @Provide
  Arbitrary<Formula> queries() {
    return Samples.STANDARD.queries();
  }

  @Provide
  Arbitrary<Tree> trees() {
    return Samples.STANDARD.trees(6);
  }
}
