package pid.core.plant;

import org.osgi.annotation.versioning.ConsumerType;
import pid.core.bounds.Bounds;

/** One configured plant. It is immutable, and shared between threads. */
@ConsumerType
public sealed interface PlantModel permits OdeModel, LinearModel, ExternalModel {
  /** Returns the number of outputs, which is also the number of inputs. */
  default int channels() {
    return 1;
  }

  /** Returns what the plant can prove about itself. */
  default Bounds bounds() {
    return Bounds.unknown();
  }
}
