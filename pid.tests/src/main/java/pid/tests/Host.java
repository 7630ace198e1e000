package pid.tests;

import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Progress;
import pid.core.tuning.Result;
import pid.core.tuning.Tuner;

/** What an embedding platform writes: a component that refers to the tuner, and uses no file. */
@Component(service = Host.class)
public final class Host {
  private final Tuner tuner;

  @Activate
  public Host(@Reference Tuner tuner) {
    this.tuner = tuner;
  }

  /** Tunes the paper's first simulation. */
  CompletionStage<Result> tune(Consumer<Progress> listener) {
    Problem problem =
        Problem.named("sine")
            .with("plant", Map.of("type", "second-order", "equation", "2*sin(y) + dy + u"))
            .with(
                "experiment",
                Map.of("setpoint", 1, "horizon", 5, "initial", Map.of("y", 3, "dy", 2)))
            .with("cost", Map.of("type", "quadratic", "error", 1, "effort", 1))
            .with("region", Map.of("type", "scalar", "margin", 0.001, "radius", 20));
    return tuner.tune(problem, Options.defaults().withListener(listener)).result();
  }
}
