package pid.costs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import pid.core.cost.Cost;
import pid.core.cost.Signals;
import pid.testkit.CostContract;

class IntegralCostsTest {
  @Nested
  class Iae extends Integral {
    Iae() {
      super(new IaeCost(), 3 + 4);
    }
  }

  @Nested
  class Ise extends Integral {
    Ise() {
      super(new IseCost(), 9 + 16);
    }
  }

  @Nested
  class Itae extends Integral {
    Itae() {
      super(new ItaeCost(), 2 * (3 + 4));
    }
  }

  abstract static class Integral extends CostContract {
    private final Cost service;
    private final double expected;

    Integral(Cost service, double expected) {
      this.service = service;
      this.expected = expected;
    }

    @Override
    protected Cost service() {
      return service;
    }

    @Test
    void sumsOverTheChannels() {
      Signals now = new Signals(2);
      now.t = 2;
      now.e[0] = 3;
      now.e[1] = -4;
      assertEquals(expected, service.create(settings(), 2).running(now));
    }
  }
}
