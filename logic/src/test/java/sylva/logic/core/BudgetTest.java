package sylva.logic.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void cancellingStopsCopiesButNotTheOriginal() {
    Budget original = Budget.standard();
    Budget copy = original.withMaxStates(5);
    Budget sibling = original.withTimeout(Duration.ofDays(1));
    Budget ofCopy = copy.withTimeout(Duration.ofDays(1));
    copy.cancel();
    assertThatThrownBy(ofCopy::check).hasMessage("cancelled");
    original.check();
    sibling.check();
    original.cancel();
    assertThatThrownBy(sibling::check).hasMessage("cancelled");
  }
}
