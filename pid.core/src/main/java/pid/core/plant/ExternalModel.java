package pid.core.plant;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.linear.TransferFunction;

/** A plant that cannot be simulated: a person, a program or a PLC supplies its costs. */
@ConsumerType
public non-sealed interface ExternalModel extends PlantModel {
  /** Returns a linear model of the plant, if the user has one, for a region to rely on. */
  default Optional<TransferFunction> approximation() {
    return Optional.empty();
  }

  @Override
  default Optional<TransferFunction> linearModel() {
    return approximation();
  }
}
