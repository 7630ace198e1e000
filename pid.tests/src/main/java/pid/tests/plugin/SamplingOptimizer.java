package pid.tests.plugin;

import java.util.List;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** Proposes uniform samples. After the first, it misbehaves as its key says. */
@TypeName("sampler")
public final class SamplingOptimizer implements Optimizer {
  private static final Parameter<String> FAULT =
      Parameter.choice(
              "vice", "what it does wrong", "none", "unstable", "throws", "hangs", "dawdles")
          .orElse("none");

  @Override
  public Description description() {
    return Description.of("Samples", FAULT);
  }

  @Override
  public Search begin(Settings settings, Task task) {
    return new Search() {
      private String vice = "none";

      @Override
      public List<Gains> ask() {
        Gains sample = task.set().sample(task.random());
        switch (vice) {
          case "throws" -> throw new IllegalStateException("a bug in the optimizer");
          case "hangs" -> pause(Long.MAX_VALUE);
          case "dawdles" -> pause(5);
          default -> {}
        }
        return List.of(
            vice.equals("unstable") ? new Gains(sample.kp(), -sample.ki(), sample.kd()) : sample);
      }

      @Override
      public void tell(List<Trial> trials) {
        vice = settings.get(FAULT);
      }
    };
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
