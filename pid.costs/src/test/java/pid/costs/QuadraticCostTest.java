package pid.costs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Settings;
import pid.core.cost.Cost;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.testkit.CostContract;

class QuadraticCostTest extends CostContract {
  @Override
  protected Cost service() {
    return new QuadraticCost();
  }

  @Override
  protected Map<String, ?> values() {
    return Map.of(
        "error", List.of(List.of(2, -1), List.of(-1, 3)), "effort", List.of(1, 10), "terminal", 5);
  }

  @Override
  protected int channels() {
    return 2;
  }

  @Test
  void takesAMatrixADiagonalAndANumber() {
    Signals now = new Signals(2);
    now.e[0] = 1;
    now.e[1] = 2;
    now.u[0] = 3;
    now.u[1] = -1;
    CostFunction cost = service().create(settings(), 2);
    assertEquals((2 - 2 * 2 + 3 * 4) + (9 + 10), cost.running(now));
    assertEquals(5 * (1 + 4), cost.terminal(now));
  }

  @Test
  void takesASingularMatrix() {
    Signals now = new Signals(2);
    Arrays.fill(now.e, 3);
    assertEquals(0, withError(List.of(List.of(1, -1), List.of(-1, 1))).running(now));
  }

  @Test
  void namesWhatIsWrongWithAWeight() {
    Map<Object, String> causes =
        Map.of(
            -1,
            "must be 0 or more",
            0,
            "every weight is 0",
            List.of(1, 2, 3),
            "is for 3 channels, but the plant has 2",
            List.of(List.of(1, 0), List.of(1)),
            "must be square",
            List.of(List.of(1, 0.5), List.of(0, 1)),
            "must be symmetric",
            List.of(List.of(1, 2), List.of(2, 1)),
            "negative eigenvalue",
            List.of(List.of(1, -.9, -.9), List.of(-.9, 1, -.9), List.of(-.9, -.9, 1)),
            "negative eigenvalue");
    causes.forEach(
        (weight, cause) ->
            assertThatThrownBy(() -> withError(weight))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("error", cause));
  }

  private CostFunction withError(Object weight) {
    return service().create(Settings.of(service(), Map.of("error", weight)), 2);
  }
}
