package pid.core.tuning;

import java.util.Locale;
import pid.core.Provider;
import pid.core.cost.Cost;
import pid.core.plant.Plant;
import pid.core.region.Region;
import pid.core.search.Optimizer;

/** The kinds of service that a problem can name. */
public enum Kind {
  PLANT(Plant.class),
  OPTIMIZER(Optimizer.class),
  COST(Cost.class),
  REGION(Region.class);

  private final Class<? extends Provider> type;

  Kind(Class<? extends Provider> type) {
    this.type = type;
  }

  /** Returns the interface under which such a service is registered. */
  public Class<? extends Provider> type() {
    return type;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
