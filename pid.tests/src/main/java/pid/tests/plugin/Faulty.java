package pid.tests.plugin;

import pid.core.Description;
import pid.core.Range;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.bounds.Bounds;
import pid.core.plant.OdeModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;

/** A plant whose equation throws. */
@TypeName("faulty")
public final class Faulty implements Plant {
  @Override
  public Description description() {
    return Description.of("Throws");
  }

  @Override
  public PlantModel create(Settings settings) {
    return OdeModel.secondOrder(
        (y, dy, u) -> {
          throw new IllegalStateException("a bug in the plant");
        },
        Bounds.scalarForm(Range.exactly(0), Range.exactly(0), 1));
  }
}
