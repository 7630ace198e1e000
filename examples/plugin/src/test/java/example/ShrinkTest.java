package example;

import pid.core.search.Optimizer;
import pid.testkit.OptimizerContract;

class ShrinkTest extends OptimizerContract {
  @Override
  protected Optimizer service() {
    return new Shrink();
  }
}
