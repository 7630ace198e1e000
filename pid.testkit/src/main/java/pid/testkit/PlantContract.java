package pid.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.bounds.Bounds;
import pid.core.bounds.Finding;
import pid.core.bounds.Quantity;
import pid.core.plant.OdeModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;

/** The contract of a {@link Plant}. Its main check is that declared bounds hold. */
@ConsumerType
public abstract class PlantContract extends ProviderContract<Plant> {
  private static final int STATES = 300;
  private static final double DIFFERENCING_ERROR = 1e-4;

  protected PlantContract() {}

  @Test
  public final void createsAModelWithChannels() {
    PlantModel model = service().create(settings());
    assertTrue(model.channels() >= 1, "it has no channel");
    assertTrue(
        !(model instanceof OdeModel ode) || ode.order() == 1 || ode.order() == 2,
        "its order must be 1 or 2");
  }

  @Test
  public final void writesEveryOutputAndKeepsNoState() {
    for (PlantProbe probe : probes()) {
      double[] first = probe.evaluate();
      assertTrue(Arrays.stream(first).allMatch(Double::isFinite), "f is not finite at " + probe);
      assertArrayEquals(
          first, probe.evaluate(), "f changed, or changed its arguments, at " + probe);
    }
  }

  @Test
  public final void staysWithinItsDeclaredBounds() {
    Bounds bounds = service().create(settings()).bounds();
    List<PlantProbe> probes = probes();
    for (Quantity quantity : Quantity.values()) {
      if (bounds.bound(quantity) instanceof Finding.Proved proved) {
        double side = quantity == Quantity.LEAST_INPUT_GAIN ? -1 : 1;
        for (PlantProbe probe : probes) {
          double seen = probe.sample(quantity);
          assertTrue(
              side * (seen - proved.value()) <= DIFFERENCING_ERROR * (1 + Math.abs(seen)),
              quantity + " is declared as " + proved.value() + ", but is " + seen + " at " + probe);
        }
      }
    }
  }

  /** Only an equation can be probed; for other models this is empty. */
  private List<PlantProbe> probes() {
    if (service().create(settings()) instanceof OdeModel ode) {
      RandomGenerator random = new SplittableRandom(1);
      return Stream.generate(() -> new PlantProbe(ode, random)).limit(STATES).toList();
    }
    return List.of();
  }
}
