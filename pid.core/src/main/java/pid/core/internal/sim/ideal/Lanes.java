package pid.core.internal.sim.ideal;

import java.util.Optional;
import pid.core.internal.sim.Run;
import pid.core.plant.Kernel;

/**
 * Steps many runs at once on one thread. A run that ends hands its lane to the next. One that needs
 * more than explicit steps goes on in the scalar solver, as do the last few of a batch.
 */
final class Lanes {
  static final int WIDTH = 32;

  /** A step of all lanes takes about as long as this many scalar steps. */
  private static final int WORTHWHILE = 5;

  private static final String SUMS = "pid.core.internal.sim.ideal.VectorExplicit";

  private final Block block;
  private final Method method;
  private final Course[] courses = new Course[WIDTH];
  private final int[] indices = new int[WIDTH];

  private Lanes(Block block, Method method) {
    this.block = block;
    this.method = method;
  }

  /** Returns nothing if the host lacks the Vector API. */
  static Optional<Lanes> of(Setup setup, Kernel plant, Kernel cost) {
    Block block = new Block(setup, WIDTH, plant, cost);
    try {
      Object method = Class.forName(SUMS).getDeclaredConstructor(Block.class).newInstance(block);
      return Optional.of(new Lanes(block, (Method) method));
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  /** Takes a step that counts for nothing. */
  void rehearse() {
    method.attempt();
  }

  void solve(Batch.Share share, Solver solver) {
    int busy = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      if (courses[lane] == null) {
        courses[lane] = new Course(block, lane);
      }
      busy += refill(lane, share);
    }
    while (busy > WORTHWHILE) {
      busy -= step(share, solver);
    }
    for (int lane = 0; lane < WIDTH; lane++) {
      if (indices[lane] != Batch.NONE) {
        finish(lane, share, solver);
      }
    }
  }

  /** Returns the number of lanes that fell idle. */
  private int step(Batch.Share share, Solver solver) {
    method.attempt();
    int idle = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      if (indices[lane] != Batch.NONE) {
        Course course = courses[lane];
        course.judge(method);
        if (!course.isUnderWay() || course.attempts() >= Pass.SPRINT) {
          finish(lane, share, solver);
          idle += 1 - refill(lane, share);
        }
      }
    }
    return idle;
  }

  private void finish(int lane, Batch.Share share, Solver solver) {
    Run run = share.run(indices[lane]);
    courses[lane].moveTo(solver.block, 0, run);
    share.complete(indices[lane], solver.finish(courses[lane], run));
  }

  /** Returns 1 if the lane has a new run, and 0 if there was none. */
  private int refill(int lane, Batch.Share share) {
    indices[lane] = share.take();
    if (indices[lane] == Batch.NONE) {
      block.clear(lane);
      return 0;
    }
    courses[lane].place(block, lane);
    courses[lane].start(share.run(indices[lane]), Solver.TOLERANCE, 0);
    return 1;
  }
}
