package pid.plants;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.linear.TransferFunction;
import pid.core.plant.LinearModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;

/** A linear plant with dead time. */
@Component
@TypeName("transfer-function")
public final class TransferFunctionPlant implements Plant {
  @Override
  public Description description() {
    return new Description(
        "numerator(s) / denominator(s) exp(-delay s), with exact dead time. Signals count from the operating point.",
        TransferFunction.PARAMETERS);
  }

  @Override
  public PlantModel create(Settings settings) {
    return new LinearModel(TransferFunction.read(settings));
  }
}
