package pid.core.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.GainSchedule;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.region.Guarantee;
import pid.core.text.Numbers;

/**
 * How a schedule fares, in the worst of the plant's scenarios.
 *
 * @param problem with the answer's number wherever its controller said "tune"
 * @param controller which all points share
 * @param stretches one from each point to the next
 * @param notes what was chosen for the user
 * @param warnings what the user should act on, each with what to change
 */
public record ScheduleReview(
    Problem problem,
    Controller controller,
    List<AtPoint> points,
    List<Stretch> stretches,
    SetpointSweep sweep,
    Guarantee guarantee,
    List<String> notes,
    List<String> warnings) {
  public ScheduleReview {
    points = List.copyOf(points);
    stretches = List.copyOf(stretches);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * The experiment at one point, with that point's gains held.
   *
   * @param margins the worst at the point and at the experiment's setpoints, if there is a linear
   *     model
   * @param requirements with the region's limit on Ms, if it has one
   * @param inRegion whether the problem's region allows the gains there
   */
  public record AtPoint(
      double at,
      Gains gains,
      Outcome outcome,
      Optional<Margins> margins,
      List<RequirementCheck> requirements,
      boolean inRegion) {
    public AtPoint {
      requirements = List.copyOf(requirements);
    }

    /** Returns the worst of each figure, unless the simulation failed. */
    public Optional<Performance> performance() {
      return Optional.of(outcome.figures())
          .filter(each -> outcome.succeeded() && !each.isEmpty())
          .map(Performance::worst);
    }
  }

  /** The loop at rest at one measurement, with the interpolated gains frozen. */
  public record Level(double at, Gains gains, Margins margins) {}

  /**
   * The range between two neighbouring points, both included.
   *
   * @param levels those that were analysed, which rise; none if the plant has no linear model
   * @param requirements the limits on margins, each with its worst value at those levels
   */
  public record Stretch(
      double from, double to, List<Level> levels, List<RequirementCheck> requirements) {
    public Stretch {
      levels = List.copyOf(levels);
      requirements = List.copyOf(requirements);
    }

    /** Returns the worst of each margin. */
    public Optional<Margins> margins() {
      return levels.stream().map(Level::margins).reduce(Margins::worst);
    }

    /** Tells whether every level is stable, and meets the requirements. */
    public boolean keepsLimits() {
      return faults(margins(), requirements).isEmpty();
    }

    /** Returns the level of highest Ms, or the middle one of those that are unstable. */
    public Optional<Level> worst() {
      List<Level> unstable = levels.stream().filter(level -> !level.margins().stable()).toList();
      return unstable.isEmpty()
          ? levels.stream().max(Comparator.comparingDouble(level -> level.margins().ms()))
          : Optional.of(unstable.get(unstable.size() / 2));
    }
  }

  public GainSchedule schedule() {
    return new GainSchedule(
        points.stream().map(AtPoint::at).toList(), points.stream().map(AtPoint::gains).toList());
  }

  /** Returns the sum of the costs at the points, which is infinite if a simulation failed. */
  public double cost() {
    return points.stream().mapToDouble(point -> point.outcome().cost()).sum();
  }

  /**
   * Without {@code [cost]}, a point's cost is only the size of its gains, and adds up to nothing.
   */
  public boolean hasCost() {
    return problem.tables().containsKey("cost");
  }

  /** Tells whether no linear model is unstable, at the points or between them. */
  public boolean isStable() {
    return Stream.concat(
            points.stream().map(AtPoint::margins), stretches.stream().map(Stretch::margins))
        .flatMap(Optional::stream)
        .allMatch(Margins::stable);
  }

  /**
   * Returns all that fails, such as "ms between 10 and 20". The schedule passes if nothing does.
   */
  public List<String> unmet() {
    List<String> unmet = new ArrayList<>();
    for (AtPoint point : points) {
      List<String> faults = new ArrayList<>(faults(point.margins(), point.requirements()));
      if (faults.isEmpty() && !point.outcome().succeeded()) {
        faults.add("the simulation");
      } else if (faults.isEmpty() && !point.inRegion()) {
        faults.add("the region");
      }
      faults.forEach(fault -> unmet.add(fault + " at " + Numbers.brief(point.at())));
    }
    for (Stretch stretch : stretches) {
      for (String fault : faults(stretch.margins(), stretch.requirements())) {
        unmet.add(
            "%s between %s and %s"
                .formatted(fault, Numbers.brief(stretch.from()), Numbers.brief(stretch.to())));
      }
    }
    if (!sweep.response().outcome().succeeded()) {
      unmet.add("the sweep");
    }
    return unmet;
  }

  private static List<String> faults(Optional<Margins> margins, List<RequirementCheck> checks) {
    return margins.filter(found -> !found.stable()).isPresent()
        ? List.of("stability")
        : checks.stream()
            .filter(check -> !check.met())
            .map(check -> check.requirement().toString())
            .toList();
  }
}
