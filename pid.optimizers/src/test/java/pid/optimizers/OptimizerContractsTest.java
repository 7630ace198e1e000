package pid.optimizers;

import org.junit.jupiter.api.Nested;
import pid.core.search.Optimizer;
import pid.testkit.OptimizerContract;

/** Every optimizer keeps the contract that plug-ins are held to. */
class OptimizerContractsTest {
  @Nested
  class OfHrsTr extends OptimizerContract {
    @Override
    protected Optimizer service() {
      return new HrsTr();
    }
  }

  @Nested
  class OfHrsKw extends OptimizerContract {
    @Override
    protected Optimizer service() {
      return new HrsKw();
    }
  }

  @Nested
  class OfRs extends OptimizerContract {
    @Override
    protected Optimizer service() {
      return new RandomSearch();
    }
  }

  @Nested
  class OfKw extends OptimizerContract {
    @Override
    protected Optimizer service() {
      return new KieferWolfowitz();
    }
  }
}
