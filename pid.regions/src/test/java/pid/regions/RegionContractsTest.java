package pid.regions;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import pid.core.Range;
import pid.core.loop.Loop;
import pid.core.region.Region;
import pid.testkit.RegionContract;

class RegionContractsTest {
  @Nested
  class Scalar extends RegionContract {
    @Override
    protected Region service() {
      return new ScalarRegion();
    }
  }

  @Nested
  class ZhaoGuo extends RegionContract {
    @Override
    protected Region service() {
      return new ZhaoGuoRegion();
    }
  }

  @Nested
  class Lyapunov extends RegionContract {
    @Override
    protected Region service() {
      return new LyapunovRegion();
    }
  }

  @Nested
  class Auto extends RegionContract {
    @Override
    protected Region service() {
      return new AutoRegion();
    }
  }

  @Nested
  class Frequency extends RegionContract {
    @Override
    protected Region service() {
      return new FrequencyRegion();
    }

    @Override
    protected Loop loop() {
      return Fixtures.under(super.loop(), Map.of("sample_time", 0.2));
    }
  }

  @Nested
  class FirstOrder extends RegionContract {
    @Override
    protected Region service() {
      return new FirstOrderRegion();
    }

    @Override
    protected Loop loop() {
      return Fixtures.loop(1, 1, Fixtures.norms(2, 0, 0.5));
    }
  }

  @Nested
  class ExplicitBox extends RegionContract {
    @Override
    protected Region service() {
      return new BoxRegion();
    }

    @Override
    protected Map<String, Object> values() {
      return Map.of("kp", new Range(-1, 5), "ki", new Range(0, 2), "kd", 1);
    }
  }
}
