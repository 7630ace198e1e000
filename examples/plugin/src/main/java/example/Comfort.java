package example;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.cost.Cost;
import pid.core.cost.CostFunction;

/** Weighs the error against speed and effort. */
@Component
@TypeName("comfort")
public final class Comfort implements Cost {
  private static final Parameter<Double> WEIGHT =
      Parameter.nonNegative("weight", "of speed and effort, against the error").orElse(0.1);

  @Override
  public Description description() {
    return Description.of("The integral of e^2 + weight (dy^2 + u^2).", WEIGHT);
  }

  @Override
  public CostFunction create(Settings settings, int channels) {
    double weight = settings.get(WEIGHT);
    return now -> {
      double sum = 0;
      for (int i = 0; i < channels; i++) {
        sum += now.e[i] * now.e[i] + weight * (now.dy[i] * now.dy[i] + now.u[i] * now.u[i]);
      }
      return sum;
    };
  }
}
