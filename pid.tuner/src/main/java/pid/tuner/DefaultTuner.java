package pid.tuner;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Description;
import pid.core.Provider;
import pid.core.TypeName;
import pid.core.loop.Controller;
import pid.core.plant.Units;
import pid.core.sim.Simulator;
import pid.core.tuning.Job;
import pid.core.tuning.Kind;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Offer;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.tuner.network.BoundNetwork;
import pid.tuner.network.LoopsTable;
import pid.tuner.requirements.RequirementsTable;
import pid.tuner.schedule.BoundSchedule;
import pid.tuner.schedule.ScheduleTable;
import pid.tuner.search.SearchTable;
import pid.tuner.service.Binder;
import pid.tuner.service.Catalog;
import pid.tuner.service.Entry;
import pid.tuner.service.Supervisor;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.Engine;
import pid.tuner.study.ExperimentTable;

/** The tuner, knowing nothing of OSGi. */
public class DefaultTuner implements Tuner, AutoCloseable {
  static final int DEFAULT_QUEUE = 10_000;
  static final int DEFAULT_PATIENCE_SECONDS = 30;

  private final Catalog catalog = new Catalog();
  private final WorkerPool workers = new WorkerPool(cores());
  private final JobPool pool =
      new JobPool(limits(0, DEFAULT_QUEUE, Duration.ofSeconds(DEFAULT_PATIENCE_SECONDS)));

  private final Engine engine;

  DefaultTuner(Simulator simulator) {
    engine = new Engine(simulator, workers);
  }

  /** Makes a tuner for tests and benchmarks, from services that carry a {@link TypeName}. */
  public static DefaultTuner standalone(Simulator simulator, Provider... services) {
    DefaultTuner tuner = new DefaultTuner(simulator);
    long id = 0;
    for (Provider service : services) {
      String name =
          Objects.requireNonNull(service.getClass().getAnnotation(TypeName.class), "no @TypeName")
              .value();
      for (Kind kind : Kind.values()) {
        if (kind.type().isInstance(service)) {
          tuner.catalog.add(
              new Entry(new Offer(kind, name, "the class path", 0, false), id++, () -> service));
        }
      }
    }
    return tuner;
  }

  /** Sets the pool's size and the threads of one batch; 0 means a number that suits the machine. */
  public final void configure(int jobs, int queue, int threads, Duration patience) {
    pool.limit(limits(jobs, queue, patience));
    workers.resize(threads > 0 ? threads : cores());
  }

  @Override
  public final Job tune(Problem problem, Options options) {
    Job job;
    try {
      job = pool.submit(new RunningJob(problem, options, binder(), engine));
    } catch (BadInputException e) {
      return new JobHandle(CompletableFuture.failedFuture(e), () -> {});
    }
    var unused = job.result().thenAccept(this::finished);
    return job;
  }

  @Override
  public final Study study(Problem problem) {
    Binder binder = new Binder(catalog, new Supervisor(this::failed, pool));
    return binder
        .supervisor()
        .watch(
            () -> {
              Study study = new BoundStudy(problem, binder, engine);
              if (problem.tables().containsKey("search")
                  && !catalog.winners(Kind.OPTIMIZER).isEmpty()) {
                SearchTable.of(problem, binder());
              }
              return study;
            });
  }

  @Override
  public final NetworkStudy network(Problem problem) {
    Binder binder = new Binder(catalog, new Supervisor(this::failed, pool));
    return binder.supervisor().watch(() -> new BoundNetwork(problem, binder, engine, this));
  }

  @Override
  public final ScheduleStudy schedule(Problem problem) {
    Binder binder = new Binder(catalog, new Supervisor(this::failed, pool));
    return binder.supervisor().watch(() -> new BoundSchedule(problem, binder, engine, this));
  }

  @Override
  public final List<Offer> offers() {
    return catalog.offers();
  }

  @Override
  public final Description describe(Kind kind, String name) {
    Description own = binder().description(catalog.find(kind, name, BadInputException::new));
    return kind != Kind.PLANT
        ? own
        : new Description(
            own.summary(), Stream.concat(own.parameters().stream(), Stream.of(Units.KEY)).toList());
  }

  @Override
  public final Map<String, Description> describeTables() {
    return new TreeMap<>(
        Map.of(
            "experiment",
            ExperimentTable.DESCRIPTION,
            "controller",
            Controller.DESCRIPTION,
            "loops",
            LoopsTable.DESCRIPTION,
            "requirements",
            RequirementsTable.DESCRIPTION,
            "schedule",
            ScheduleTable.DESCRIPTION,
            "search",
            SearchTable.DESCRIPTION));
  }

  @Override
  public void close() {
    pool.close();
    workers.close();
  }

  final Catalog catalog() {
    return catalog;
  }

  /** Hears of each result, for the log. */
  void finished(Result result) {}

  /** Hears of each exception that a service throws, for the log. */
  void failed(String message, Throwable thrown) {}

  private Binder binder() {
    return new Binder(catalog, new Supervisor(this::failed));
  }

  private static JobPool.Limits limits(int jobs, int queue, Duration patience) {
    return new JobPool.Limits(jobs > 0 ? jobs : Math.max(4, cores()), Math.max(1, queue), patience);
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
