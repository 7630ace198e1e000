package example;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.bounds.Bounds;
import pid.core.plant.Dynamics;
import pid.core.plant.OdeModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;

/** A cart on a rippled track: m y'' = u - y' - sin y. */
@Component
@TypeName("cart")
public final class Cart implements Plant {
  private static final Parameter<Double> MASS = Parameter.positive("mass", "in kg").orElse(1.0);

  @Override
  public Description description() {
    return Description.of("A cart on a rippled track.", MASS);
  }

  @Override
  public PlantModel create(Settings settings) {
    double b = 1 / settings.get(MASS);
    // The guarantee rests on these: df/dy lies within +-b, df/dy' is -b, and df/du is b.
    Bounds bounds = Bounds.scalarForm(new Range(-b, b), Range.exactly(-b), b);
    Dynamics f = (y, dy, u, uncertain, out) -> out[0] = b * (u[0] - dy[0] - Math.sin(y[0]));
    return OdeModel.of(2, 1, Dynamics.smooth(f), bounds);
  }
}
