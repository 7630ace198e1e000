package pid.tuner;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.tuner.search.OutsideSource;
import pid.tuner.search.ResultBuilder;
import pid.tuner.search.TuningRun;
import pid.tuner.service.Binder;
import pid.tuner.service.Supervisor;
import pid.tuner.study.Engine;

/** The life of one job: queued, running, and then finished or given up on. */
final class RunningJob implements Runnable {
  /** How long a service may ignore a demand to stop. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  /** The same for an evaluator, which may be putting a real plant back as it was. */
  private static final Duration OUTSIDE_GRACE = Duration.ofMinutes(5);

  private final Options options;
  private final Supervisor supervisor;
  private final ResultBuilder findings;
  private final Supplier<TuningRun> setUp;
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private final AtomicBoolean evaluatorFinished = new AtomicBoolean();
  private @Nullable Thread searcher;
  private @Nullable Stop demanded;
  private volatile boolean started;

  RunningJob(Problem problem, Options options, Binder binder, Engine engine) {
    this.options = options;
    this.supervisor = binder.supervisor();
    this.findings = new ResultBuilder(problem);
    this.setUp = () -> new TuningRun(problem, options, binder, engine, findings);
  }

  CompletableFuture<Result> result() {
    return result;
  }

  @Override
  public void run() {
    supervisor.showLife();
    started = true;
    try {
      result.complete(findings.result(perform()));
    } catch (RuntimeException | Error e) {
      finishEvaluator();
      result.completeExceptionally(e);
    }
  }

  /** Asks the run to end, and wakes it if it waits. */
  synchronized void stop(Stop stop) {
    if (demanded == null) {
      demanded = stop;
      supervisor.showLife();
      supervisor.demand(stop);
      if (searcher != null) {
        searcher.interrupt();
      }
    }
  }

  /** Ends the run if a service has left, and tells whether its thread is to be given up on. */
  synchronized boolean isStuck(Duration patience) {
    supervisor.departure().ifPresent(this::stop);
    if (!started || result.isDone() || (supervisor.isOutside() && demanded == null)) {
      return false;
    }
    Duration limit =
        demanded == null
            ? supervisor.patience(patience)
            : supervisor.isOutside() ? OUTSIDE_GRACE : GRACE;
    return supervisor.silence().compareTo(limit) > 0;
  }

  /** Gives the best so far without the run's thread, which no one can safely kill. */
  void abandon() {
    String detail = supervisor.describeHang();
    Stop stop;
    synchronized (this) {
      if (demanded != null) {
        findings.warn(detail + ", and was left running.");
      }
      stop(new Stop(Stop.Reason.SERVICE_HUNG, detail));
      stop = Objects.requireNonNull(demanded);
    }
    result.complete(findings.result(finishEvaluator().orElse(stop)));
  }

  private Stop perform() {
    TuningRun tuning = null;
    Stop stop;
    setSearcher(Thread.currentThread());
    try {
      supervisor.checkpoint();
      tuning = supervisor.call("the tuner", setUp);
      stop = supervisor.call("the tuner", tuning::search);
    } catch (Halt halt) {
      stop = halt.stop();
    } finally {
      setSearcher(null);
      // The interrupt has done its job, and would now only disturb the evaluator's clean-up.
      var unused = Thread.interrupted();
    }
    Optional<Stop> trouble = finishEvaluator();
    if (trouble.isPresent() && !stop.reason().orderly()) {
      findings.warn("Before that, " + stop.detail() + ".");
    }
    if (tuning != null && !result.isDone() && supervisor.departure().isEmpty()) {
      conclude(tuning);
    }
    return trouble.orElse(stop);
  }

  private void conclude(TuningRun tuning) {
    supervisor.allowFinalCalls();
    try {
      supervisor.run("the tuner", tuning::conclude);
    } catch (Halt halt) {
      findings.warn("The answer could not be described in full: " + halt.stop().detail() + ".");
    }
  }

  private Optional<Stop> finishEvaluator() {
    Optional<Evaluator> evaluator = options.evaluator();
    if (evaluator.isEmpty() || evaluatorFinished.getAndSet(true)) {
      return Optional.empty();
    }
    return supervisor.callOutside(OutsideSource.NAME, () -> finish(evaluator.get()));
  }

  private static Optional<Stop> finish(Evaluator evaluator) {
    try {
      evaluator.finish();
      return Optional.empty();
    } catch (Halt halt) {
      return Optional.of(halt.stop());
    } catch (RuntimeException | LinkageError e) {
      String cause = e instanceof BadInputException ? e.getMessage() : e.toString();
      return Optional.of(new Stop(Stop.Reason.ABORTED, "the evaluator could not finish: " + cause));
    }
  }

  private synchronized void setSearcher(@Nullable Thread thread) {
    searcher = thread;
  }
}
