package pid.plants;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.Settings;
import pid.core.plant.OdeModel;
import pid.core.plant.Plant;
import pid.testkit.PlantContract;

class PlantsTest {
  private static final List<String> COUPLED =
      List.of(
          "-sin(y1) + 0.3*(y2 - y1) - 0.2*dy1 + u1 + 0.2*u2",
          "-sin(y2) + 0.3*(y1 - y2) - 0.2*dy2 - 0.2*u1 + u2");

  abstract static class Contract extends PlantContract {
    private final Plant plant;
    private final Map<String, ?> values;

    Contract(Plant plant, Map<String, ?> values) {
      this.plant = plant;
      this.values = values;
    }

    @Override
    protected Plant service() {
      return plant;
    }

    @Override
    protected Map<String, ?> values() {
      return values;
    }
  }

  @Nested
  class OfPendulum extends Contract {
    OfPendulum() {
      super(new Pendulum(), Map.of("mass", 2, "length", 0.5));
    }
  }

  @Nested
  class OfDuffing extends Contract {
    OfDuffing() {
      super(new Duffing(), Map.of());
    }
  }

  @Nested
  class OfMass extends Contract {
    OfMass() {
      super(new MassSpringDamper(), Map.of("mass", 3));
    }
  }

  @Nested
  class OfCoupled extends Contract {
    OfCoupled() {
      super(new CoupledPendulums(), Map.of());
    }
  }

  @Nested
  class OfSecondOrder extends Contract {
    OfSecondOrder() {
      super(new SecondOrderPlant(), Map.of("equation", COUPLED));
    }
  }

  @Nested
  class OfFirstOrder extends Contract {
    OfFirstOrder() {
      super(
          new FirstOrderPlant(),
          Map.of("equation", "a*sin(y) + u", "parameters", Map.of("a", new Range(-2, 1))));
    }
  }

  @Nested
  class OfTransferFunction extends Contract {
    OfTransferFunction() {
      super(new TransferFunctionPlant(), Map.of("numerator", 1, "denominator", List.of(8, 1)));
    }
  }

  @Test
  void namedModelsAreTheEquationsOfTheExamples() {
    assertSameMotion(new Pendulum(), List.of("-9.81*sin(x1) - 0.3*x2 + u"));
    assertSameMotion(new Duffing(), List.of("y - y^3 - 0.2*dy + u"));
    assertSameMotion(new MassSpringDamper(), List.of("-y - dy + u"));
    assertSameMotion(new CoupledPendulums(), COUPLED);
  }

  @Test
  void namesWhatIsWrong() {
    assertRefused(new FirstOrderPlant(), Map.of("equation", "-dy + u"), "unknown variable \"dy\"");
    assertRefused(
        new SecondOrderPlant(), Map.of("equation", List.of("u1", "u3")), "channel 2, column 1");
    assertRefused(
        new SecondOrderPlant(),
        Map.of("equation", "u", "parameters", Map.of("y", 1)),
        "parameters.y: choose another name");
    assertRefused(
        new SecondOrderPlant(),
        Map.of("equation", "u", "parameters", Map.of("a", Double.NaN)),
        "parameters.a: must be a finite");
    assertRefused(
        new TransferFunctionPlant(),
        Map.of("numerator", List.of(1, 1), "denominator", List.of(0, 1)),
        "higher degree");
    assertRefused(
        new TransferFunctionPlant(), Map.of("numerator", 0, "denominator", 1), "other than 0");
  }

  private static void assertRefused(Plant plant, Map<String, ?> values, String message) {
    assertThatThrownBy(() -> plant.create(Settings.of(plant, values)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static void assertSameMotion(Plant named, List<String> equations) {
    assertArrayEquals(
        motion(new SecondOrderPlant(), Map.of("equation", equations)),
        motion(named, Map.of()),
        1e-12);
  }

  private static double[] motion(Plant plant, Map<String, ?> values) {
    double[] out = new double[2];
    ((OdeModel) plant.create(Settings.of(plant, values)))
        .dynamics()
        .evaluate(
            new double[] {0.3, -2},
            new double[] {1.1, 0.7},
            new double[] {-4, 5},
            new double[0],
            out);
    return out;
  }
}
