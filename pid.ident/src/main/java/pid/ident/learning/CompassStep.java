package pid.ident.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.search.Trial;
import pid.core.text.Numbers;

/**
 * Chooses the next trial by cost alone, in a compass search (Kolda, Lewis and Torczon, 2003) with
 * one small step. It keeps no state: the next trial is the first neighbour of the best gains that
 * has not been tried, and that passes the {@link ResponseGuard}.
 */
record CompassStep(Evidence evidence) {
  /** Gains that differ by less than this share count as the same, since a controller may round. */
  private static final double SAME = 0.05;

  /** A trial must be cheaper by this share, and by the noise, to become the centre. */
  private static final double LEAST_GAIN = 0.02;

  /** Measured figures are noisy, so requirements that are missed by about as much count alike. */
  private static final double SAME_VIOLATION = 0.1;

  /** A measured Ms must fall by this share to count as lower. */
  private static final double SAME_MS = 0.02;

  Advice advise(List<String> remarks) {
    MeasuredCosts costs = new MeasuredCosts(evidence);
    List<Trial> worked = costs.worked();
    if (worked.isEmpty()) {
      return begin(remarks);
    }
    double noise = noise(worked);
    Trial centre = worked.get(0);
    for (Trial trial : worked) {
      centre = beats(trial, centre, noise) ? trial : centre;
    }
    Gains best = centre.gains();
    // A repeat shows the noise, and that the centre was not merely lucky.
    Optional<Gains> repeat = Optional.of(best).filter(any -> costs.of(best).getCount() < 2);
    Optional<Gains> next =
        noise == 0 && worked.size() == 1
            ? repeat
            : neighbours(best).filter(this::isNew).findFirst().or(() -> repeat);
    boolean lawMismatch = evidence.lawMismatch().isPresent();
    List<String> warnings = new ArrayList<>(remarks);
    if (!lawMismatch) {
      warnings.add(withoutModel(best));
    }
    return new Advice(
        new NearbyGains(costs.tried(), evidence.guard()),
        next.filter(any -> !lawMismatch),
        lawMismatch
            ? "no known law explains the controller's output, so what other gains would do is not known"
            : "no small step that is safe lowers the cost by more than the noise",
        Optional.of(costs.estimate(best, noise * Math.abs(costs.of(best).getAverage()))),
        Optional.empty(),
        "",
        new ExpectedBand(evidence, List.of()),
        warnings);
  }

  private String withoutModel(Gains best) {
    OptionalDouble ms = evidence.guard().measuredMs(best);
    return "With no model, the search went on in small steps by what was measured. "
        + (ms.isEmpty()
            ? "Nothing is known of the margins."
            : "The response shows an Ms of at least %s; its noise may hide more."
                .formatted(Numbers.brief(ms.getAsDouble(), 2)));
  }

  /**
   * Until a trial has worked there is only the start, and after it whatever a region vouches for.
   */
  private Advice begin(List<String> remarks) {
    int count = evidence.trials().size();
    Optional<Gains> next =
        count == 0
            ? evidence.task().start()
            : evidence.task().region().map(region -> region.sample(new Random(count)));
    return new Advice(
        new NearbyGains(next.stream().toList(), evidence.guard()),
        next.filter(any -> evidence.lawMismatch().isEmpty()),
        "no gains are known to work, so no others are safe to try",
        Optional.empty(),
        Optional.empty(),
        "",
        new ExpectedBand(evidence, List.of()),
        remarks);
  }

  /** The limit on Ms comes first, and then the requirements. */
  private boolean beats(Trial trial, Trial centre, double noise) {
    double fragility = fragility(trial.gains());
    double other = fragility(centre.gains());
    if (Math.abs(fragility - other) > SAME_MS || (other == 0 && fragility > 0)) {
      return fragility < other;
    } else if (Math.abs(trial.violation() - centre.violation()) > SAME_VIOLATION) {
      return trial.violation() < centre.violation();
    } else if (evidence.task().rejectsLoads()) {
      // The integral of the error after a load is the load over ki.
      return Math.abs(evidence.law().acting(trial.gains()).ki())
          > Math.abs(evidence.law().acting(centre.gains()).ki());
    }
    MeasuredCosts costs = new MeasuredCosts(evidence);
    double cost = costs.of(centre.gains()).getAverage();
    double margin = Math.max(LEAST_GAIN, noise) * Math.abs(cost);
    return costs.of(trial.gains()).getAverage() < cost - margin;
  }

  /** Returns by what share the measured Ms of tried gains is above the limit. */
  private double fragility(Gains gains) {
    return Math.max(0, evidence.guard().measuredMs(gains).orElse(0) / evidence.msLimit() - 1);
  }

  /** Returns the deviation of a cost as a share of it, from the gains that were tried twice. */
  private double noise(List<Trial> worked) {
    double squares = 0;
    for (Trial trial : worked) {
      double mean = new MeasuredCosts(evidence).of(trial.gains()).getAverage();
      double share = mean == 0 ? 0 : trial.cost() / mean - 1;
      squares += share * share;
    }
    long repeats = worked.size() - worked.stream().map(Trial::gains).distinct().count();
    return repeats == 0 ? 0 : Math.sqrt(squares / repeats);
  }

  /** All gains together come first, since a sluggish loop and a ringing one both need that. */
  private Stream<Gains> neighbours(Gains centre) {
    return Stream.of(
            centre,
            new Gains(0, centre.ki(), 0),
            new Gains(centre.kp(), 0, 0),
            new Gains(0, 0, centre.kd()))
        .flatMap(part -> Stream.of(part.times(NearbyGains.STEP), part.times(-NearbyGains.STEP)))
        .map(step -> RobustDesign.typed(centre.plus(step)))
        .filter(gains -> evidence.guard().limit(evidence.msLimit()).at(gains) >= 0)
        .filter(gains -> evidence.task().region().filter(set -> !set.contains(gains)).isEmpty());
  }

  private boolean isNew(Gains gains) {
    return evidence.trials().stream()
        .noneMatch(trial -> NearbyGains.separation(trial.gains(), gains) < SAME);
  }
}
