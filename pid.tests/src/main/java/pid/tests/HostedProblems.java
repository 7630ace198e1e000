package pid.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;

/** The problems that the tests tune. */
final class HostedProblems {
  /** Uses the plant and the optimizer of two plug-ins. */
  static final Problem PLUGGED =
      Problem.named("plugged")
          .with("plant", "type", "mass")
          .with("experiment", Map.of("setpoint", 1, "horizon", 3))
          .with("cost", Map.of("type", "quadratic", "error", 1, "effort", 0.1))
          .with("region", Map.of("type", "scalar", "margin", 0.001, "radius", 10))
          .with("search", Map.of("optimizer", "sampler", "budget", 10));

  /** Goes on for more than an hour unless something ends it. */
  static final Problem ENDLESS =
      PLUGGED.with("search", "vice", "dawdles").with("search", "budget", 1_000_000);

  /** The least cost of the example sine, by SciPy's DOP853 and a dense search. */
  static final double SINE_OPTIMUM = 30.9951976;

  private HostedProblems() {}

  static Problem example(String name) {
    try (InputStream file =
        Objects.requireNonNull(
            HostedProblems.class.getResourceAsStream("/problems/" + name + ".toml"))) {
      return Problem.parse(name, new String(file.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts a job, and returns once it has two trials behind it. */
  static Job underWay(Tuner tuner, Problem problem) throws InterruptedException {
    CountDownLatch trials = new CountDownLatch(2);
    Job job = tuner.tune(problem, Options.defaults().withListener(progress -> trials.countDown()));
    assertTrue(trials.await(1, TimeUnit.MINUTES), "the job did not get going");
    return job;
  }
}
