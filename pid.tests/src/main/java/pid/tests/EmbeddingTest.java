package pid.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.osgi.test.common.annotation.InjectService;
import pid.core.loop.Outcome;
import pid.core.region.Guarantee;
import pid.core.search.Trial;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.core.tuning.Tuner;
import pid.tests.plugin.Mass;
import pid.tests.plugin.SamplingOptimizer;

/** The tuner as a platform sees it. */
public final class EmbeddingTest extends InFramework {
  @Test
  void aHostTunesWithNoGogoInstalled(@InjectService(timeout = SERVICE_WAIT_MILLIS) Host host)
      throws Exception {
    List<Trial> heard = new CopyOnWriteArrayList<>();

    Result result = host.tune(progress -> heard.add(progress.trial())).toCompletableFuture().get();

    assertThat(context.getBundles()).noneMatch(bundle -> bundle.getSymbolicName().contains("gogo"));
    assertThat(result.best().orElseThrow().cost())
        .isCloseTo(HostedProblems.SINE_OPTIMUM, withinPercentage(0.01));
    assertThat(result.guarantee().level()).isEqualTo(Guarantee.Level.PROVED);
    assertThat(heard).isEqualTo(result.trials());
  }

  @Test
  void configAdminSizesThePool(@InjectService ConfigurationAdmin admin) throws Exception {
    int jobs = Runtime.getRuntime().availableProcessors() + 5;
    CountDownLatch allAtOnce = new CountDownLatch(jobs);
    Semaphore release = new Semaphore(0);
    Evaluator waiting =
        (trial, gains) -> {
          allAtOnce.countDown();
          release.acquire();
          return Outcome.of(1);
        };
    Problem problem = HostedProblems.example("sine").with("search", "budget", 1);
    List<Job> started =
        Stream.generate(() -> tuner.tune(problem, Options.defaults().withEvaluator(waiting)))
            .limit(jobs)
            .toList();
    Configuration configuration = admin.getConfiguration("pid.tuner", "?");
    try {
      assertThat(allAtOnce.await(500, TimeUnit.MILLISECONDS))
          .as("the default pool is smaller")
          .isFalse();
      configuration.update(new Hashtable<>(Map.of("jobs", jobs)));
      assertThat(allAtOnce.await(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      release.release(jobs);
      configuration.update(new Hashtable<>());
    }
    assertThat(started).allMatch(job -> job.await().trials().size() == 1);
  }

  @Test
  void metatypeDescribesThePool(@InjectService MetaTypeService metatype) {
    ObjectClassDefinition pool =
        metatype.getMetaTypeInformation(tunerBundle()).getObjectClassDefinition("pid.tuner", null);

    assertThat(pool.getAttributeDefinitions(ObjectClassDefinition.ALL))
        .extracting(AttributeDefinition::getID)
        .containsExactlyInAnyOrder("jobs", "queue", "threads", "patience");
  }

  @Test
  void aPluginsExceptionGoesToTheLogService(@InjectService LogReaderService log) throws Exception {
    List<String> messages = new CopyOnWriteArrayList<>();
    log.addLogListener(entry -> messages.add(entry.getMessage()));
    install(Mass.class);
    install(SamplingOptimizer.class);

    tuner.tune(HostedProblems.PLUGGED.with("search", "vice", "throws")).await();

    Eventually.holds(
        "it is logged",
        () -> messages.stream().anyMatch(text -> text.contains("a bug in the optimizer")));
  }

  @Test
  void stoppingTheTunerEndsItsJobsAndLeavesNoThread() throws Exception {
    install(Mass.class);
    install(SamplingOptimizer.class);
    Job job = HostedProblems.underWay(tuner, HostedProblems.ENDLESS);
    Bundle provider = tunerBundle();

    provider.stop();
    try {
      assertThat(job.await().stop().reason()).isEqualTo(Stop.Reason.SERVICE_GONE);
      assertThat(job.await().best()).isPresent();
      Eventually.holds("its threads end", () -> SoakTest.workbenchThreads().isEmpty());
    } finally {
      provider.start();
    }
  }

  private Bundle tunerBundle() {
    return context.getServiceReference(Tuner.class).getBundle();
  }
}
