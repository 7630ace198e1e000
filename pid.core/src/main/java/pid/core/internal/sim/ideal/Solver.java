package pid.core.internal.sim.ideal;

import java.util.ArrayList;
import java.util.List;
import pid.core.cost.Signals;
import pid.core.internal.sim.Run;
import pid.core.loop.Outcome;
import pid.core.loop.Response;

/**
 * Finds costs on one thread, one run at a time. A bound on each step's error does not bound the
 * cost's, so a run that gives any reason for doubt is repeated more finely until two passes agree.
 */
final class Solver {
  static final double TOLERANCE = 1.5e-8;

  private static final double[] FINER = {1e-10, 1e-12, 1e-14};
  private static final double AGREEMENT = 5e-7;

  /** Rounding leaves no digit of a cost that is this small against its leverage. */
  private static final double RESOLUTION = 1e-13;

  /** Errors add up, or grow, in a loop that goes on swinging. */
  private static final double MOST_SWINGS = 8;

  private static final double MOST_LEVERAGE = 10;

  final Block block;
  private final Pass pass;
  private final Ending ending;

  Solver(Setup setup) {
    block = setup.scalarBlock();
    pass = new Pass(block);
    ending = new Ending(block);
  }

  Outcome solve(Run run) {
    pass.start(run, TOLERANCE, 0);
    return finish(pass.course(), run);
  }

  /** Completes a run that was started at the usual tolerance, and is now in this solver's block. */
  Outcome finish(Course course, Run run) {
    pass.sprint(course);
    boolean failed = !course.failure().isEmpty();
    if (course.isUnderWay() || (failed && course.guards.near())) {
      // The loop is stiff, or slides along a jump. A sprint copes with neither.
      return refine(run, repeat(run, TOLERANCE, 0));
    } else if (failed) {
      return Outcome.failed(course.failure());
    }
    Outcome first = outcome();
    Accuracy accuracy = course.accuracy;
    double size = Math.abs(first.cost());
    boolean firm =
        accuracy.swings() <= MOST_SWINGS
            && !accuracy.isRestless(block)
            && accuracy.waived() <= TOLERANCE * size
            && ending.leverage(accuracy) <= MOST_LEVERAGE * size;
    return firm ? first : refine(run, first);
  }

  /** Takes a step that counts for nothing. */
  void rehearse() {
    pass.explicit.attempt();
  }

  /** Returns the record of the last run that was begun here. */
  Accuracy accuracy() {
    return pass.course().accuracy;
  }

  /** Samples a run at evenly spaced times. */
  Response respond(Run run, int count) {
    Outcome outcome = solve(run);
    List<Response.Sample> samples = new ArrayList<>();
    Signals now = new Signals(block.setup.channels);
    pass.start(run, FINER[0], outcome.succeeded() ? Math.abs(outcome.cost()) : 0);
    for (int i = 0; i < count; i++) {
      pass.advanceTo(i == 0 ? 0 : block.setup.horizon * (i / (count - 1.0)));
      if (!pass.course().failure().isEmpty()) {
        return new Response(
            samples, outcome.succeeded() ? Outcome.failed(pass.course().failure()) : outcome);
      }
      block.observe(now);
      samples.add(Response.Sample.of(now));
    }
    return new Response(samples, outcome);
  }

  private Outcome refine(Run run, Outcome first) {
    Outcome last = first;
    for (int i = 0; i < FINER.length && last.succeeded(); i++) {
      Outcome finer = repeat(run, FINER[i], Math.abs(last.cost()));
      if (!finer.succeeded()) {
        return finer;
      }
      double noise = RESOLUTION * ending.leverage(pass.course().accuracy);
      double change = Math.abs(finer.cost() - last.cost());
      if (change <= AGREEMENT * Math.abs(finer.cost()) || change <= noise) {
        return finer;
      }
      last = finer;
    }
    return last.succeeded() ? Outcome.failed(Diagnosis.SENSITIVE) : last;
  }

  private Outcome repeat(Run run, double tolerance, double costScale) {
    pass.start(run, tolerance, costScale);
    pass.advanceTo(block.setup.horizon);
    String failure = pass.course().failure();
    return failure.isEmpty() ? outcome() : Outcome.failed(failure);
  }

  private Outcome outcome() {
    double cost = ending.cost();
    return Double.isFinite(cost)
        ? Outcome.of(cost)
        : Outcome.failed("the terminal cost is NaN or infinite");
  }
}
