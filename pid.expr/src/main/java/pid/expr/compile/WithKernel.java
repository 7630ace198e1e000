package pid.expr.compile;

import java.util.Optional;
import pid.core.plant.Kernel;

/** What a plant and a cost both offer the simulator, beside their plain code. */
abstract class WithKernel {
  private final Kernel kernel;

  WithKernel(Lowering equations) {
    kernel = new CompiledKernel(equations);
  }

  public boolean isSmooth() {
    return kernel.guards() == 0;
  }

  public Optional<Kernel> kernel() {
    return Optional.of(kernel);
  }
}
