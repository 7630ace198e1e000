package pid.plants;

import java.util.Map;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.bounds.Bounds;
import pid.core.bounds.Quantity;
import pid.core.plant.Dynamics;
import pid.core.plant.OdeModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;

/** Two pendulums joined by a spring, each input of which also pushes the other pendulum. */
@Component
@TypeName("coupled-pendulums")
public final class CoupledPendulums implements Plant {
  private static final Parameter<Double> GRAVITY =
      Parameter.nonNegative("gravity", "over the length").orElse(1.0);
  private static final Parameter<Double> SPRING =
      Parameter.nonNegative("spring", "its stiffness").orElse(0.3);
  private static final Parameter<Double> DAMPING =
      Parameter.nonNegative("damping", "of each").orElse(0.2);
  private static final Parameter<Double> CROSS =
      Parameter.number("cross", "the gain of the other input").orElse(0.2);

  @Override
  public Description description() {
    return Description.of(
        "y1'' = -gravity sin(y1) + spring (y2 - y1) - damping dy1 + u1 + cross u2, and y2 likewise with -cross u1",
        GRAVITY,
        SPRING,
        DAMPING,
        CROSS);
  }

  @Override
  public PlantModel create(Settings settings) {
    double g = settings.get(GRAVITY);
    double k = settings.get(SPRING);
    double c = settings.get(DAMPING);
    double cross = settings.get(CROSS);
    Dynamics f =
        (y, dy, u, p, out) -> {
          out[0] = -g * Math.sin(y[0]) + k * (y[1] - y[0]) - c * dy[0] + u[0] + cross * u[1];
          out[1] = -g * Math.sin(y[1]) + k * (y[0] - y[1]) - c * dy[1] + u[1] - cross * u[0];
        };
    // The cross terms are skew, so the symmetric part of df/du is the identity.
    Bounds bounds =
        Bounds.of(
            Map.of(
                Quantity.STIFFNESS_NORM,
                Math.nextUp(g + 2 * k),
                Quantity.DAMPING_NORM,
                c,
                Quantity.LEAST_INPUT_GAIN,
                1.0,
                Quantity.GREATEST_INPUT_GAIN,
                1.0));
    return OdeModel.of(2, 2, Dynamics.smooth(f), bounds);
  }
}
