package pid.sim.batch;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import pid.core.loop.Outcome;
import pid.core.plant.OdeModel;
import pid.core.sim.Run;
import pid.core.sim.Workers;
import pid.sim.model.LoopModel;

/** Shares a batch between threads, and on each between lanes, as far as either pays. */
public final class BatchSolver {
  /** Less work than this, in nanoseconds, does not repay waking a thread. */
  private static final long WORK_FOR_A_THREAD = 100_000;

  private static final int FEWEST_FOR_LANES = LaneSolver.WIDTH / 2;

  /** Runs that a thread claims at once, if there are plenty. */
  private static final int PORTION = 16;

  private final VectorWarmUp warmUp;
  private final BatchSetup setup;
  private final Workers workers;
  private final Function<Run, Outcome> general;

  // Working memory between calls. Thread-locals would pin the plant's class loader.
  private final Queue<ScalarSolver> idleSolvers = new ConcurrentLinkedQueue<>();
  private final Queue<LaneSolver> idleLanes = new ConcurrentLinkedQueue<>();

  private volatile long nanosPerRun = WORK_FOR_A_THREAD;

  private BatchSolver(BatchSetup setup, Workers workers, Function<Run, Outcome> general) {
    this.setup = setup;
    this.workers = workers;
    this.general = general;
    warmUp = new VectorWarmUp(setup);
  }

  /**
   * Returns the fast path, if it suits the loop.
   *
   * @param general solves the runs that it gives up
   */
  public static Optional<BatchSolver> of(
      LoopModel model, Workers workers, Function<Run, Outcome> general) {
    return model.plant instanceof OdeModel plant && suits(plant, model)
        ? Optional.of(new BatchSolver(new BatchSetup(plant, model), workers, general))
        : Optional.empty();
  }

  private static boolean suits(OdeModel plant, LoopModel model) {
    boolean ramps = model.experiment.changes().stream().anyMatch(change -> change.over() > 0);
    if (ramps || !plant.operating().isEmpty()) {
      return false;
    }
    // The dead time is linear in the parameters, so one that is 0 at their centre is 0 throughout.
    double[] centre =
        plant.uncertain().values().stream().mapToDouble(range -> range.at(0.5)).toArray();
    return model.sampled
        || (model.loops.get(0).controller().isIdeal()
            && model.experiment.initialInput().isEmpty()
            && plant.delay(centre) == 0);
  }

  /** Uses lanes without waiting for the JIT, and tells whether this host has any. */
  public boolean forceLanes() {
    return warmUp.force();
  }

  /** Returns each run's cost. */
  public List<Outcome> costs(List<Run> runs) {
    int size = runs.size();
    long affordable = Math.min(size, size * nanosPerRun / WORK_FOR_A_THREAD);
    int threads = (int) Math.max(1, Math.min(workers.threads(), affordable));
    RunQueue batch = new RunQueue(runs);
    long began = System.nanoTime();
    if (threads == 1) {
      work(batch, size);
    } else {
      workers.forEach(threads, thread -> work(batch, size / threads));
    }
    nanosPerRun = (System.nanoTime() - began) * threads / Math.max(1, size);
    return batch.outcomes();
  }

  /** Does about so many runs of a batch. */
  private void work(RunQueue batch, int runs) {
    ScalarSolver idle = idleSolvers.poll();
    ScalarSolver solver = idle == null ? new ScalarSolver(setup, general) : idle;
    RunQueue.Share share = batch.share(Math.max(1, Math.min(PORTION, runs / PORTION)));
    try {
      if (runs < FEWEST_FOR_LANES) {
        solveSome(share, solver, Integer.MAX_VALUE);
      } else {
        solveMany(share, solver);
      }
    } catch (RuntimeException | Error e) {
      batch.abandon();
      throw e;
    }
    idleSolvers.add(solver);
  }

  private void solveMany(RunQueue.Share share, ScalarSolver solver) {
    long quickest = nanosPerRun * PORTION;
    while (!warmUp.isReady()) {
      long began = System.nanoTime();
      boolean more = solveSome(share, solver, PORTION);
      long took = System.nanoTime() - began;
      quickest = Math.min(quickest, took);
      warmUp.credit(took, quickest * share.unclaimed() / PORTION, solver);
      if (!more) {
        return;
      }
    }
    LaneSolver idle = idleLanes.poll();
    LaneSolver lanes = idle == null ? warmUp.lanes() : idle;
    lanes.solve(share, solver);
    idleLanes.add(lanes);
  }

  /** Returns false if the batch ran out first. */
  private static boolean solveSome(RunQueue.Share share, ScalarSolver solver, int count) {
    for (int i = 0; i < count; i++) {
      int index = share.take();
      if (index == RunQueue.NONE) {
        return false;
      }
      share.complete(index, solver.solve(new ToleranceRefinement(share.run(index))));
    }
    return true;
  }
}
