package pid.optimizers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import pid.core.Gains;
import pid.core.search.Task;
import pid.core.search.Trial;

/** The paper's random sequence eta, and what a finite stretch of it allows one to claim. */
final class UniformSamples {
  private static final double RISK = 0.05;

  private final Task task;
  private final Set<Gains> awaited = new HashSet<>();
  private int measured;

  UniformSamples(Task task) {
    this.task = task;
  }

  Gains draw() {
    Gains sample = task.set().sample(task.random());
    awaited.add(sample);
    return sample;
  }

  /** Counts a trial if it measured a sample just as it was drawn, and hands it on. */
  Trial count(Trial trial) {
    if (awaited.remove(trial.gains()) && trial.outcome().succeeded()) {
      measured++;
    }
    return trial;
  }

  /** N samples all miss a share p of the volume with probability (1 - p)^N. */
  Optional<String> claim() {
    if (measured == 0) {
      return Optional.empty();
    }
    double share = 1 - StrictMath.pow(RISK, 1.0 / measured);
    BigDecimal percent = new BigDecimal(100 * share).round(new MathContext(2, RoundingMode.UP));
    return Optional.of(
        "A finite run cannot prove a global optimum. After %s uniform sample%s, with 95%% confidence under %s%% of the search set's volume costs less than the best of them."
            .formatted(measured, measured == 1 ? "" : "s", percent.toPlainString()));
  }
}
