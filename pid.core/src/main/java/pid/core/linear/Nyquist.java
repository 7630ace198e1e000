package pid.core.linear;

import static pid.core.linear.CharacteristicSweep.RESOLUTION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The Nyquist curve of one loop L. It counts unstable poles by the argument principle, applied to
 * det(sI - A) det(I + L): that has no poles, so those of the plant need no detour, and hidden modes
 * count too. The plant's grid is extended until L has reached its limits.
 */
final class Nyquist {
  /** A gain beyond this, or below its inverse, has left the critical point behind. */
  private static final double FAR = 1e3;

  /** A change by less than this factor from one point to the next counts as none. */
  private static final double FLAT = 1.02;

  private static final int MOST_OCTAVES = 200;
  private static final int MOST_EVALUATIONS = 1000;

  private final FrequencyResponse plant;
  private final PidLaw law;
  private final CharacteristicSweep sweep;

  /** The points of the sweep beside which turns of the dead time were left out. */
  private final BitSet unresolved = new BitSet();

  /** Where a locus of the loop crosses the unit circle or the negative real axis. */
  record Crossing(double omega, Phasor loop, boolean falls) {}

  /** Traces the whole curve. */
  Nyquist(FrequencyResponse plant, PidLaw law) {
    this(plant, law, /* whole= */ true);
  }

  private Nyquist(FrequencyResponse plant, PidLaw law, boolean whole) {
    this.plant = plant;
    this.law = law;
    sweep =
        new CharacteristicSweep(plant, law, (from, to) -> new Point(to).follows(new Point(from)));
    DoubleSummaryStatistics corners = law.corners();
    List<PlantResponse> grid = plant.grid;
    List<PlantResponse> below = extend(grid.get(0), 0.5, corners.getMin() / FAR);
    for (int i = below.size() - 1; i >= 0; i--) {
      sweep.pass(below.get(i));
    }
    passGrid(whole);
    for (PlantResponse above : extend(grid.get(grid.size() - 1), 2, corners.getMax() * FAR)) {
      sweep.pass(above);
    }
  }

  /**
   * Traces what decides stability and Ms, but not every crossing. Where the loop's gain is too
   * small to come as near to -1 as the curve has already been, no turn of the dead time changes
   * either.
   */
  static Nyquist nearCriticalPoint(FrequencyResponse plant, PidLaw law) {
    return new Nyquist(plant, law, /* whole= */ false);
  }

  private void passGrid(boolean whole) {
    List<PlantResponse> grid = plant.grid;
    for (int i = 0, size = grid.size(); i < size; i++) {
      sweep.pass(grid.get(i));
      if (!plant.turnsAfter(i)) {
        continue;
      }
      if (!whole && 1 - plant.loopGainAround(i, law) > Math.sqrt(sweep.leastSquare)) {
        unresolved.set(sweep.size - 1, sweep.size + 1);
      } else {
        for (PlantResponse between : plant.turns(i)) {
          sweep.pass(between);
        }
      }
    }
  }

  /** Returns the closed loop's poles in the right half-plane; one at the origin counts half. */
  double unstablePoles() {
    int integrators = law.ki() == 0 ? 0 : last().channels();
    return (plant.order + integrators) / 2.0 - sweep.angle() / Math.PI;
  }

  /** Returns 1 / Ms. */
  double leastDistance() {
    double squared;
    if (last().channels() > 1) {
      double ofLoci = Math.sqrt(sweep.leastSquare);
      squared = minimum(point -> Math.pow(point.returnDifference(ofLoci), 2));
    } else {
      squared = minimum(Point::squaredDistance, sweep.squaredDistances);
    }
    double least = Math.sqrt(squared);
    return finalGain() < 1 / FAR ? Math.min(1, least) : least;
  }

  double finalGain() {
    return last().loop(0).magnitude();
  }

  /** Returns the greatest gain among the frequencies at which the loop takes every phase. */
  double spinningGain() {
    for (int i = 0; i < sweep.size; i++) {
      if (sweep.responses[i].spinning()) {
        return -minimum(point -> point.response.spinning() ? -point.loop(0).magnitude() : 0);
      }
    }
    return 0;
  }

  List<Crossing> gainCrossovers() {
    return crossings(loop -> 1 - 2 / (loop.squared() + 1));
  }

  /** Returns the crossings of the negative real axis, at both ends of the curve too. */
  List<Crossing> phaseCrossovers() {
    List<Crossing> found = new ArrayList<>(limits(point(0), point(1), 0));
    found.addAll(crossings(Nyquist::sineOfPhase));
    found.addAll(limits(last(), point(sweep.size - 2), Double.POSITIVE_INFINITY));
    // The phase also jumps at an undamped pole or zero, which is no crossing.
    found.removeIf(crossing -> !(Math.abs(crossing.loop.im()) * FAR < -10 * crossing.loop.re()));
    return found;
  }

  private static double sineOfPhase(Phasor loop) {
    double size = Math.sqrt(loop.squared());
    return size > 0 ? loop.im() / size : 0;
  }

  private List<Crossing> limits(Point end, Point inner, double frequency) {
    List<Crossing> found = new ArrayList<>();
    for (int i = 0; i < end.channels() && !end.response.spinning(); i++) {
      if (end.trend(inner, i) == 0) {
        found.add(new Crossing(plant.omega(frequency), end.loop(i), false));
      }
    }
    return found;
  }

  /** Ranking the loci by the function keeps it continuous, with no need to tell them apart. */
  private List<Crossing> crossings(ToDoubleFunction<Phasor> function) {
    List<Crossing> found = new ArrayList<>();
    for (int rank = 0; rank < last().channels(); rank++) {

      boolean above = function.applyAsDouble(ranked(sweep.responses[0], function, rank)) > 0;
      for (int i = 1; i < sweep.size; i++) {
        boolean wasAbove = above;
        above = function.applyAsDouble(ranked(sweep.responses[i], function, rank)) > 0;
        if (above != wasAbove && !sweep.responses[i].spinning()) {
          found.add(crossing(function, rank, i, wasAbove));
        }
      }
    }
    return found;
  }

  /** Finds the crossing just before a point of the sweep. */
  private Crossing crossing(ToDoubleFunction<Phasor> function, int rank, int after, boolean falls) {
    double frequency =
        new BrentSolver(RESOLUTION, 0, 0)
            .solve(
                MOST_EVALUATIONS,
                between -> function.applyAsDouble(ranked(plant.at(between), function, rank)),
                sweep.responses[after - 1].frequency(),
                sweep.responses[after].frequency());
    return new Crossing(plant.omega(frequency), ranked(plant.at(frequency), function, rank), falls);
  }

  private Phasor ranked(PlantResponse response, ToDoubleFunction<Phasor> function, int rank) {
    Phasor controller = law.at(response.frequency());
    Phasor[] loci = response.loci();
    return loci.length == 1
        ? controller.times(loci[0])
        : Arrays.stream(loci)
            .map(controller::times)
            .sorted(Comparator.comparingDouble(function))
            .toList()
            .get(rank);
  }

  private double minimum(ToDoubleFunction<Point> function) {
    double[] values = new double[sweep.size];
    Arrays.setAll(values, i -> function.applyAsDouble(point(i)));
    return minimum(function, values);
  }

  /** Takes the least value at the points, and refines each dip that may go lower. */
  private double minimum(ToDoubleFunction<Point> function, double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sweep.size; i++) {
      least = values[i] < least ? values[i] : least;
    }
    for (int i = 1; i + 1 < sweep.size; i++) {
      if (values[i] < values[i - 1] && values[i] <= values[i + 1] && !unresolved.get(i)) {
        double rise = Math.max(values[i - 1], values[i + 1]) - values[i];
        if (rise > RESOLUTION && values[i] - rise < least) {
          least = Math.min(least, refine(function, i));
        }
      }
    }
    return least;
  }

  private double refine(ToDoubleFunction<Point> function, int dip) {
    double from = point(dip - 1).frequency();
    double width = point(dip + 1).frequency() - from;
    return new BrentOptimizer(RESOLUTION, 1e-5)
        .optimize(
            new MaxEval(MOST_EVALUATIONS),
            GoalType.MINIMIZE,
            new SearchInterval(0, 1, (point(dip).frequency() - from) / width),
            new UnivariateObjectiveFunction(
                share -> function.applyAsDouble(at(from + share * width))))
        .getValue();
  }

  /** Goes on by a factor beyond one end, up to a frequency and until nothing more happens. */
  private List<PlantResponse> extend(PlantResponse from, double factor, double frequency) {
    List<PlantResponse> added = new ArrayList<>();
    Point end = new Point(from);
    while (added.size() < MOST_OCTAVES) {
      Point beyond = new Point(plant.beyondGrid(factor * end.frequency()));
      added.add(beyond.response);
      if ((beyond.frequency() > frequency) == (factor > 1) && beyond.isLeaving(end)) {
        break;
      }
      end = beyond;
    }
    return added;
  }

  private Point last() {
    return point(sweep.size - 1);
  }

  private Point point(int index) {
    return new Point(sweep.responses[index]);
  }

  private Point at(double frequency) {
    return new Point(plant.at(frequency));
  }

  /** The loop at one frequency. */
  private final class Point {
    final PlantResponse response;
    final Phasor controller;

    Point(PlantResponse response) {
      this.response = response;
      controller = law.at(response.frequency());
    }

    double frequency() {
      return response.frequency();
    }

    int channels() {
      return response.loci().length;
    }

    Phasor loop(int locus) {
      return controller.times(response.loci()[locus]);
    }

    /** Returns 1 + L, at its worst phase where L spins. */
    Phasor difference(int locus) {
      Phasor loop = loop(locus);
      return response.spinning()
          ? new Phasor(1 - Math.sqrt(loop.squared()), 0)
          : loop.plus(Phasor.ONE);
    }

    double squaredDistance() {
      double nearest = difference(0).squared();
      for (int i = 1; i < channels(); i++) {
        nearest = Math.min(nearest, difference(i).squared());
      }
      return nearest;
    }

    /** Singular values are dear, so a lower bound serves where it is tight or of no interest. */
    double returnDifference(double interest) {
      double doubt = Math.sqrt(controller.squared()) * response.departure();
      double bound = Math.max(0, Math.sqrt(squaredDistance()) - doubt);
      boolean enough = response.spinning() || doubt < Math.sqrt(RESOLUTION) || bound > interest;
      return enough ? bound : response.returnDifference(controller);
    }

    /** Tells whether several loci have moved so little that no whole turn can go unseen. */
    boolean follows(Point before) {
      for (int i = 0; i < channels() && channels() > 1; i++) {
        double move = Double.POSITIVE_INFINITY;
        for (int j = 0; j < channels(); j++) {
          move = Math.min(move, difference(i).plus(before.difference(j).times(-1)).squared());
        }
        if (move * channels() * channels() > 4 * difference(i).squared()) {
          return false;
        }
      }
      return true;
    }

    /** Returns 1 if a locus has grown since another point, -1 if it has shrunk, and else 0. */
    int trend(Point before, int locus) {
      double ratio = Math.sqrt(loop(locus).squared() / before.loop(locus).squared());
      return ratio > FLAT ? 1 : ratio < 1 / FLAT ? -1 : 0;
    }

    /** Tells whether each locus rests, or is far from the unit circle and moves away. */
    boolean isLeaving(Point before) {
      for (int i = 0; i < channels(); i++) {
        double gain = Math.sqrt(loop(i).squared());
        if (trend(before, i) > 0 ? gain < FAR : trend(before, i) < 0 && gain > 1 / FAR) {
          return false;
        }
      }
      return true;
    }
  }
}
