package pid.costs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import pid.core.cost.Cost;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.testkit.CostContract;

class ExpressionCostTest extends CostContract {
  @Override
  protected Cost service() {
    return new ExpressionCost();
  }

  @Override
  protected Map<String, ?> values() {
    return Map.of("running", "t*abs(e) + u^2 + abs(y*dy)", "terminal", "10*e^2");
  }

  @Test
  void computesWhatIsWritten() {
    Signals now = new Signals(1);
    now.t = 2;
    now.e[0] = -3;
    now.u[0] = 4;
    now.y[0] = 5;
    now.dy[0] = 7;
    CostFunction cost = service().create(settings(), 1);
    assertEquals(6 + 16 + 35, cost.running(now));
    assertEquals(90, cost.terminal(now));
  }

  @Test
  void wantsNumberedSignalsForSeveralChannels() {
    assertThatThrownBy(() -> service().create(settings(), 2))
        .hasMessageContainingAll("running", "column 7", "e1");
  }
}
