package pid.core.plant;

import java.util.Optional;
import pid.core.linear.TransferFunction;

/** A plant given by its transfer function. */
public record LinearModel(TransferFunction transferFunction) implements PlantModel {
  @Override
  public Optional<TransferFunction> linearModel() {
    return Optional.of(transferFunction);
  }
}
