package pid.regions.probed;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.Loop;
import pid.core.plant.ExternalModel;
import pid.core.region.GainSet;
import pid.regions.robust.Bandwidth;

/**
 * Everything about a probed set but its extent.
 *
 * @param radius what the user allows any gain at most
 * @param leastKi the least size of ki, if the user gave one
 */
public record ProbedSpec(
    Loop loop,
    GainScale scale,
    Criterion criterion,
    SetReport report,
    Optional<Double> radius,
    Optional<Double> leastKi) {
  /** An uncertain or unstable class may need more speed than its linear models do. */
  private static final List<Double> SPEED_UPS = List.of(1.0, 2.0, 4.0, 8.0, 16.0);

  /** Returns the set, unless no member is found. */
  public Optional<GainSet> create() {
    return ProbedSet.of(this, List.of());
  }

  /** Returns sets of rising speed, from a sensible one, for when nothing else limits the gains. */
  public Stream<GainSet> atSensibleSpeeds() {
    LoopAnalysis analysis = LoopAnalysis.of(loop);
    if (analysis.loops().isEmpty()) {
      return Stream.empty();
    }
    double sensible = Bandwidth.sensible(analysis, loop);
    return SPEED_UPS.stream()
        .map(factor -> factor * sensible)
        .map(omega -> ProbedSet.of(within(analysis, omega), List.of(Bandwidth.advice(omega))))
        .flatMap(Optional::stream);
  }

  /** Keeps the search to loops that cross over below a frequency. */
  public ProbedSpec within(LoopAnalysis analysis, double omega) {
    Criterion slower = Criterion.limit(Bandwidth.limit(analysis, omega)).and(criterion);
    return new ProbedSpec(loop, scale, slower, report, radius, leastKi);
  }

  /** Returns the largest size of each gain, for a loop that may be so many times too fast. */
  Gains cap(double haste) {
    Gains ample = scale.ample(haste * scale.needed());
    return radius
        .map(most -> new Gains(most, ample.ki() == 0 ? 0 : most, ample.kd() == 0 ? 0 : most))
        .orElse(ample);
  }

  /** A plant that is really run is never pushed further than it was at first. */
  boolean mayRaiseCap() {
    return radius.isEmpty() && !(loop.plant() instanceof ExternalModel);
  }
}
