package pid.workbench.internal.export;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pid.core.Range;
import pid.core.loop.Experiment;
import pid.core.loop.Response;

/** What one loop did in a trial. The figures are those of a run that has not {@link #failed}. */
record TrialResponse(Response response, Experiment experiment, int loop) {
  /** It has arrived if the error ends within this share of its peak. */
  private static final double ARRIVED = 0.01;

  /** It has stalled if the second half of the run leaves this share of the error. */
  private static final double STALLED = 0.9;

  /** A change of this share of the setpoint is rounding, as in a loop that nothing disturbs. */
  private static final double ROUNDING = 1e-9;

  boolean failed() {
    return !response.outcome().succeeded();
  }

  double setpoint() {
    return experiment.at(experiment.horizon()).setpoint().get(loop);
  }

  boolean arrived() {
    return !failed() && lastError() <= ARRIVED * largestError(0, 1) + rounding();
  }

  boolean stalled() {
    return failed() || lastError() > STALLED * largestError(0.4, 0.5);
  }

  /** Returns the largest error in the last tenth of the run. */
  double lastError() {
    return largestError(0.9, 1);
  }

  /** Tells whether the input stays at one value throughout that tenth. */
  boolean endsAtInput(double input) {
    return part(0.9, 1).stream().allMatch(sample -> sample.u().get(loop) == input);
  }

  boolean reachesLimit(Range limits) {
    return response.samples().stream()
        .mapToDouble(sample -> sample.u().get(loop))
        .anyMatch(input -> input <= limits.min() || input >= limits.max());
  }

  /** Returns how far the output passes the last setpoint, seen from where it started. */
  double overshoot() {
    double side = Math.signum(step());
    return Math.max(0, errors(0, 1).map(error -> -side * error).max().orElse(0));
  }

  double step() {
    return setpoint() - experiment.initialY().get(loop);
  }

  /** Returns the largest distance from another run, as a share of that one's largest error. */
  double departureFrom(TrialResponse other) {
    if (failed()) {
      return Double.POSITIVE_INFINITY;
    }
    List<Response.Sample> own = response.samples();
    List<Response.Sample> others = other.response.samples();
    double distance =
        IntStream.range(0, own.size())
            .mapToDouble(i -> Math.abs(own.get(i).y().get(loop) - others.get(i).y().get(loop)))
            .max()
            .orElse(0);
    return distance <= rounding() ? 0 : distance / other.largestError(0, 1);
  }

  private double rounding() {
    return ROUNDING * Math.abs(setpoint());
  }

  private double largestError(double from, double to) {
    return errors(from, to).map(Math::abs).max().orElse(0);
  }

  private DoubleStream errors(double from, double to) {
    return part(from, to).stream()
        .mapToDouble(
            sample -> experiment.at(sample.t()).setpoint().get(loop) - sample.y().get(loop));
  }

  private List<Response.Sample> part(double from, double to) {
    int count = response.samples().size();
    return response.samples().subList((int) (from * count), (int) (to * count));
  }
}
