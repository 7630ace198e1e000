package pid.tuner.service;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;

/**
 * Stands between one run and the services that it calls. It remembers which are in use and which
 * was called last, so that a throw, a hang or a removal ends the run under the right name.
 */
public final class Supervisor {
  public static final Stop CANCELLED = new Stop(Stop.Reason.INTERRUPTED, "the run was cancelled");

  private static final int SLOW_PLANT_PATIENCE = 40;

  private final List<Entry> used = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Stop> demanded = new AtomicReference<>();
  private final BiConsumer<String, Throwable> log;
  private final @Nullable Watchdog watchdog;
  private final Set<Thread> watched = ConcurrentHashMap.newKeySet();
  private volatile Object callee = "the tuner";
  private volatile long lastSign = System.nanoTime();
  private volatile boolean outside;
  private volatile int patienceFactor = 1;

  /** Makes the supervisor of a job, whose thread the pool watches. */
  public Supervisor(BiConsumer<String, Throwable> log) {
    this(log, null);
  }

  /** Makes the supervisor of calls from any thread, which the pool carries out while they wait. */
  public Supervisor(BiConsumer<String, Throwable> log, @Nullable Watchdog watchdog) {
    this.log = log;
    this.watchdog = watchdog;
  }

  void use(Entry entry) {
    used.add(entry);
  }

  /** Calls a service. Whatever it throws, bad input aside, becomes a {@link Halt}. */
  public <T> T call(Object service, Supplier<T> work) {
    Object caller = callee;
    callee = service;
    showLife();
    try {
      return Objects.requireNonNull(work.get(), "it returned null");
    } catch (Halt | BadInputException e) {
      throw e;
    } catch (Throwable e) {
      throw halt(service, e);
    } finally {
      callee = caller;
      showLife();
    }
  }

  public void run(Object service, Runnable work) {
    call(
        service,
        () -> {
          work.run();
          return true;
        });
  }

  /** Calls the job's owner or an experiment, which may take any time. */
  public <T> T callOutside(Object callee, Supplier<T> work) {
    outside = true;
    try {
      return call(callee, work);
    } finally {
      outside = false;
    }
  }

  /** Does work on a thread that can be left behind, since no one can safely kill a hung one. */
  public <T> T watch(Supplier<T> work) {
    Watchdog threads = watchdog;
    if (threads == null || watched.contains(Thread.currentThread())) {
      return work.get();
    }
    checkpoint();
    FutureTask<T> task = new FutureTask<>(() -> callWatched(work));
    threads.execute(task);
    try {
      return await(task, patience(threads.patience()));
    } finally {
      task.cancel(true);
    }
  }

  private <T> T callWatched(Supplier<T> work) {
    watched.add(Thread.currentThread());
    try {
      return call("a service", work);
    } finally {
      watched.remove(Thread.currentThread());
    }
  }

  private <T> T await(Future<T> task, Duration patience) {
    while (true) {
      try {
        return task.get(Watchdog.WATCH_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (silence().compareTo(patience) > 0) {
          throw new Halt(Stop.Reason.SERVICE_HUNG, describeHang());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        checkpoint();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : halt(callee, e);
      }
    }
  }

  /** Allows far longer calls, for a plant that is slow and ends its own hung runs. */
  public void bePatient() {
    patienceFactor = SLOW_PLANT_PATIENCE;
  }

  /** Returns how long one call may take, given the usual limit. */
  public Duration patience(Duration usual) {
    return usual.multipliedBy(patienceFactor);
  }

  /** Throws {@link Halt} if the run has to end. */
  public void checkpoint() {
    showLife();
    Optional<Stop> stop = pendingStop();
    if (stop.isPresent()) {
      throw new Halt(stop.get().reason(), stop.get().detail());
    }
  }

  /** Asks the run to end at its next checkpoint. The first reason stands. */
  public boolean demand(Stop stop) {
    return demanded.compareAndSet(null, stop);
  }

  /** Lets a cancelled run describe its best so far. */
  public void allowFinalCalls() {
    demanded.set(null);
  }

  public Optional<Stop> departure() {
    for (Entry entry : used) {
      if (entry.isGone()) {
        return Optional.of(new Stop(Stop.Reason.SERVICE_GONE, entry + " was removed or updated"));
      }
    }
    return Optional.empty();
  }

  public void showLife() {
    lastSign = System.nanoTime();
  }

  public Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastSign);
  }

  public boolean isOutside() {
    return outside;
  }

  public String describeHang() {
    return callee + " did not return within " + silence().toSeconds() + " s";
  }

  private Optional<Stop> pendingStop() {
    Stop stop = demanded.get();
    if (stop != null) {
      return Optional.of(stop);
    }
    return Thread.currentThread().isInterrupted() ? Optional.of(CANCELLED) : departure();
  }

  /** A service that is being removed or interrupted throws all sorts; that is not its fault. */
  private Halt halt(Object service, Throwable thrown) {
    checkpoint();
    String detail = service + " threw " + thrown;
    log.accept(detail, thrown);
    return new Halt(Stop.Reason.SERVICE_FAILED, detail);
  }
}
