package pid.core.loop;

import java.util.List;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.plant.OdeModel;
import pid.core.plant.PlantModel;

/** The controller's structure: everything but its gains. */
public final class Controller {
  private static final Parameter<String> TERMS =
      Parameter.choice("terms", "pid, unless the plant is of first order", "pid", "pi").optional();

  /** The keys of {@code [controller]}. */
  public static final Description DESCRIPTION =
      Description.of("The controller. Left out, it is the ideal PID.", TERMS);

  private final boolean derivative;

  private Controller(boolean derivative) {
    this.derivative = derivative;
  }

  /** Returns the paper's controller, whose derivative sees no setpoint jump. */
  public static Controller ideal(boolean derivative) {
    return new Controller(derivative);
  }

  /** Reads {@code [controller]} for a plant. */
  public static Controller read(Settings settings, PlantModel plant) {
    boolean firstOrder = plant instanceof OdeModel ode && ode.order() == 1;
    return ideal(settings.find(TERMS).map("pid"::equals).orElse(!firstOrder));
  }

  /** Tells PID from PI, for which kd is always 0. */
  public boolean hasDerivative() {
    return derivative;
  }

  /** Returns the keys that make this controller differ from the ideal one. */
  public List<String> departures() {
    return List.of();
  }
}
