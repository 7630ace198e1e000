package pid.regions.probed;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.plant.ExternalModel;
import pid.core.region.GainSet;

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
  /** A chosen bandwidth is doubled so often at most. */
  private static final int MOST_DOUBLINGS = 12;

  /** The box of a set with a chosen bandwidth has room for loops this many times faster. */
  private static final double ROOM = 30;

  /** A chosen bandwidth holds gains back that are within this share of it. */
  private static final double ACTIVE = 0.1;

  /** 1 / Ms, below which a loop only rings. */
  private static final double RINGING = 0.02;

  /** Returns the set, unless no member is found. */
  public Optional<GainSet> create() {
    return create(scale.firstFrequency());
  }

  private Optional<GainSet> create(double frequency) {
    return Optional.of(Members.find(criterion, scale.candidates()))
        .filter(members -> !members.isEmpty())
        .map(members -> new ProbedSet(this, members, frequency, capFor(frequency), 0));
  }

  /** Returns {@link GainSet#bandLimited}. Some plants have members only in a faster loop. */
  public Stream<GainSet> bandLimited() {
    boolean unbounded =
        mayRaiseCap()
            && scale.runaways().stream()
                .anyMatch(
                    gains ->
                        criterion.screen().test(gains)
                            && criterion.clearance().applyAsDouble(gains) > RINGING);
    Optional<LoopAnalysis> models =
        Optional.of(loop)
            .filter(any -> unbounded)
            .map(LoopAnalysis::of)
            .filter(analysis -> !analysis.loops().isEmpty());
    if (models.isEmpty()) {
      return Stream.empty();
    }
    return Stream.iterate(Bandwidth.sensible(models.get(), loop), omega -> 2 * omega)
        .limit(MOST_DOUBLINGS)
        .filter(omega -> omega < Bandwidth.highestResolved(loop))
        .map(omega -> withChosen(models.get(), omega).create(ROOM * omega))
        .filter(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  private ProbedSpec withChosen(LoopAnalysis analysis, double omega) {
    SetReport advised =
        report
            .withFact(Bandwidth.KEY.name(), omega)
            .advising(
                (controller, best) ->
                    Bandwidth.limit(analysis.under(controller), omega).at(best) < ACTIVE
                        ? List.of(Bandwidth.advice(omega))
                        : List.of());
    return new ProbedSpec(loop, scale, criterion, advised, radius, leastKi).within(analysis, omega);
  }

  ProbedSpec with(Criterion other) {
    return new ProbedSpec(loop, scale, other, report, radius, leastKi);
  }

  /** Keeps the search to loops that cross over below a frequency. */
  public ProbedSpec within(LoopAnalysis analysis, double omega) {
    return with(slowerThan(analysis, omega).and(criterion));
  }

  private static Criterion slowerThan(LoopAnalysis analysis, double omega) {
    return Criterion.limit(Bandwidth.limit(analysis, omega))
        .refilteredBy(other -> slowerThan(analysis.under(other), omega));
  }

  ProbedSpec under(Controller other, Criterion refiltered) {
    return new ProbedSpec(loop.under(other), scale, refiltered, report, radius, leastKi);
  }

  private Gains capFor(double frequency) {
    return radius
        .map(
            most ->
                Gains.of(
                    DoubleStream.of(scale.signs().toArray())
                        .map(sign -> most * Math.abs(sign))
                        .toArray()))
        .orElseGet(() -> scale.cap(frequency));
  }

  /** A real plant that is known only by its class is never pushed further than it was at first. */
  boolean mayRaiseCap() {
    return radius.isEmpty()
        && !(loop.plant() instanceof ExternalModel && scale instanceof SlopeScale);
  }
}
