package pid.sim.batch;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import pid.core.plant.Kernel;

/**
 * Decides when lanes are used. Until C2 has compiled it, vector code is many times slower than
 * scalar code. So a short job never touches it, and a long one rehearses it on the side until the
 * clock says that it has become the faster. Both give the same bits, so timing changes no result.
 */
final class VectorWarmUp {
  /** The scalar work on large batches, in nanoseconds, that shows a job to be long. */
  private static final long LONG_JOB = 120_000_000;

  /** If so much rehearsal does not do it, this JVM cannot compile vectors. */
  private static final long LONGEST_REHEARSAL = 20_000_000_000L;

  private final BatchSetup setup;
  private final AtomicLong worked = new AtomicLong();
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean ready;
  private volatile boolean hopeless;
  private volatile long rehearsed;
  private volatile List<Kernel> wide = List.of();

  // Guarded by the lock.
  private @Nullable LaneSolver trialLanes;
  private long quickestScalarStep = Long.MAX_VALUE;

  VectorWarmUp(BatchSetup setup) {
    this.setup = setup;
    hopeless = setup.dynamics.kernel().isEmpty() || setup.cost.kernel().isEmpty();
  }

  boolean isReady() {
    return ready;
  }

  /** Returns new lanes, once they {@link #isReady}. */
  LaneSolver lanes() {
    return LaneSolver.of(setup, wide.get(0), wide.get(1)).orElseThrow();
  }

  /**
   * Takes note of scalar work that lanes could have done, and may rehearse for half as long as that
   * and the work that is known to lie ahead.
   */
  void credit(long nanos, long nanosAhead, ScalarSolver solver) {
    long allowance = (worked.addAndGet(nanos) + nanosAhead - LONG_JOB) / 2;
    if (!hopeless && rehearsed < allowance && lock.tryLock()) {
      try {
        rehearse(allowance, solver);
      } finally {
        lock.unlock();
      }
    }
  }

  /** Skips the wait, however slow that makes the first batches. Tells whether there are lanes. */
  boolean force() {
    ready = !hopeless && widen() != null;
    return ready;
  }

  private void rehearse(long allowance, ScalarSolver solver) {
    long spent = rehearsed;
    while (spent < allowance && !ready && !hopeless) {
      long began = System.nanoTime();
      if (trialLanes == null) {
        trialLanes = widen();
      } else {
        solver.step.attempt();
        long between = System.nanoTime();
        trialLanes.method.attempt();
        quickestScalarStep = Math.min(quickestScalarStep, between - began);
        ready = System.nanoTime() - between < quickestScalarStep * LaneSolver.WIDTH * 3 / 4;
      }
      spent += System.nanoTime() - began;
      hopeless = trialLanes == null || spent > LONGEST_REHEARSAL;
    }
    rehearsed = spent;
  }

  private @Nullable LaneSolver widen() {
    Optional<Kernel> plant =
        setup.dynamics.kernel().flatMap(kernel -> kernel.widen(LaneSolver.WIDTH));
    Optional<Kernel> cost = setup.cost.kernel().flatMap(kernel -> kernel.widen(LaneSolver.WIDTH));
    if (plant.isEmpty() || cost.isEmpty()) {
      return null;
    }
    wide = List.of(plant.get(), cost.get());
    return LaneSolver.of(setup, plant.get(), cost.get()).orElse(null);
  }
}
