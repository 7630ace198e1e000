package example;

import pid.core.cost.Cost;
import pid.testkit.CostContract;

class ComfortTest extends CostContract {
  @Override
  protected Cost service() {
    return new Comfort();
  }
}
