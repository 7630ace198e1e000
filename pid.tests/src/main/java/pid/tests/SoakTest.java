package pid.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import pid.core.plant.OdeModel;
import pid.core.search.Trial;
import pid.core.tuning.Job;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.tests.plugin.Mass;
import pid.tests.plugin.SamplingOptimizer;

/** Long use in a heap of 256 MB. The expected results are those of the same runs made alone. */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
public final class SoakTest extends InFramework {
  private static final int CYCLES = 500;
  private static final int QUEUED = 1000;

  @Test
  void cyclesOfInstallTuneAndUninstallLeakNothing() throws Exception {
    Problem other =
        HostedProblems.example("duffing")
            .with("search", "optimizer", "hrs-kw")
            .with("search", "budget", 60);
    List<Trial> otherAlone = tuner.tune(other).await().trials();
    List<WeakReference<Object>> leftovers = new ArrayList<>();
    List<Trial> pluggedAlone = cycle(leftovers);
    List<Job> kept = new ArrayList<>();
    int classesBefore = classesAfterCollection();

    for (int i = 0; i < CYCLES; i++) {
      Job underWay = tuner.tune(other);
      assertThat(cycle(leftovers)).isEqualTo(pluggedAlone);
      leftovers.add(new WeakReference<>(compiledEquation(other)));
      assertThat(underWay.await().trials()).isEqualTo(otherAlone);
      kept.add(underWay);
    }

    Eventually.holds("the threads of an idle tuner end", () -> workbenchThreads().isEmpty());
    Eventually.holds(
        "every class loader is collected",
        () ->
            classesAfterCollection() > 0
                && leftovers.stream().allMatch(reference -> reference.refersTo(null)));
    assertThat(classesAfterCollection() - classesBefore)
        .as("classes kept by jobs")
        .isLessThan(CYCLES);
    assertThat(kept).allMatch(job -> job.await().best().isPresent());
  }

  @Test
  void queuedJobsGiveTheResultsTheyGiveOneByOne() {
    List<Problem> examples =
        Stream.of("sine", "linear", "pendulum", "coupled").map(HostedProblems::example).toList();
    List<Problem> problems =
        IntStream.range(0, QUEUED)
            .mapToObj(
                i ->
                    examples
                        .get(i % examples.size())
                        .with("search", "seed", i)
                        .with("search", "budget", 20))
            .toList();

    List<Job> jobs = problems.stream().map(tuner::tune).toList();
    List<Result> together = jobs.stream().map(Job::await).toList();

    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
    for (int i = 0; i < QUEUED; i++) {
      assertThat(together.get(i).trials())
          .hasSize(20)
          .isEqualTo(tuner.tune(problems.get(i)).await().trials());
    }
  }

  static List<String> workbenchThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("pid-"))
        .toList();
  }

  private List<Trial> cycle(List<WeakReference<Object>> loaders) throws Exception {
    // The test's own context would remember every bundle, so as to uninstall it afterwards.
    BundleContext plain = FrameworkUtil.getBundle(SoakTest.class).getBundleContext();
    try (Plugin plant = Plugin.install(plain, "plugin.plant", Mass.class);
        Plugin optimizer = Plugin.install(plain, "plugin.optimizer", SamplingOptimizer.class)) {
      loaders.add(new WeakReference<>(plant.loader()));
      loaders.add(new WeakReference<>(optimizer.loader()));
      return tuner.tune(HostedProblems.PLUGGED).await().trials();
    }
  }

  /** The generated class lies behind a wrapper, which belongs to pid.expr and so must stay. */
  private Class<?> compiledEquation(Problem problem) throws ReflectiveOperationException {
    Object wrapper = ((OdeModel) tuner.study(problem).loop().plant()).dynamics();
    Field code = wrapper.getClass().getDeclaredField("code");
    code.setAccessible(true);
    Class<?> generated = code.get(wrapper).getClass();
    assertThat(generated.isHidden()).isTrue();
    return generated;
  }

  private static int classesAfterCollection() {
    System.gc();
    return ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
  }
}
