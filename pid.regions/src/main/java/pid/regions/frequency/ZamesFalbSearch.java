package pid.regions.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import pid.regions.frequency.ZamesFalbMultiplier.HighPass;
import pid.regions.frequency.ZamesFalbMultiplier.Term;

/**
 * Proposes a multiplier that passes at some frequencies. The slack is concave in the weights, so
 * Kelley's cutting planes find the best, each in a small linear programme. It proves nothing.
 */
final class ZamesFalbSearch {
  private static final int MOST_CUTS = 60;
  private static final int MOST_PIVOTS = 500;
  private static final int MOST_TIMES = 14;

  /** With less slack, relative to the response, a proof would take too many cells. */
  private static final double LEAST_SLACK = 1e-4;

  /** The search ends at this share of the slack that is still possible. */
  private static final double GOOD_ENOUGH = 0.3;

  /** The filters' corners reach this factor beyond the frequencies that the circle test fails. */
  private static final double CORNER_SPAN = 30;

  /** The plant's weight stays within this factor of its first guess. */
  private static final double WEIGHT_RANGE = 100;

  private final SaturatedLoop loop;
  private final List<Sample> samples = new ArrayList<>();

  private record Sample(double omega, Rational.Argument s, SaturatedLoop.Response response) {}

  ZamesFalbSearch(SaturatedLoop loop) {
    this.loop = loop;
  }

  /** Adds a point at which the multiplier has to pass. */
  void add(FrequencyCell point) {
    samples.add(
        new Sample(
            point.omega().min(), Rational.Argument.of(point, loop.period()), loop.over(point)));
  }

  Optional<ZamesFalbMultiplier> find() {
    ZamesFalbMultiplier circle = ZamesFalbMultiplier.circle(firstPlantWeight());
    DoubleSummaryStatistics failing =
        samples.stream()
            .filter(sample -> !(slack(circle, sample) > LEAST_SLACK))
            .mapToDouble(Sample::omega)
            .summaryStatistics();
    if (failing.getCount() == 0) {
      return Optional.of(circle);
    }
    double shortest = 1 / (CORNER_SPAN * failing.getMax());
    double span = CORNER_SPAN * CORNER_SPAN * failing.getMax() / failing.getMin();
    List<HighPass> filters = new ArrayList<>();
    for (int i = 0; i < 2 * MOST_TIMES; i++) {
      int step = i / 2;
      filters.add(new HighPass(shortest * Math.pow(span, step / (MOST_TIMES - 1.0)), i % 2 == 1));
    }
    try {
      return improve(circle, filters);
    } catch (MathIllegalStateException noSolution) {
      return Optional.empty();
    }
  }

  /** Balances the two terms that the plant's weight trades, unless the plant is all but known. */
  private double firstPlantWeight() {
    double exposure = greatest(SaturatedLoop.Response::exposure);
    double uncertainty = greatest(SaturatedLoop.Response::uncertainty);
    return exposure > 0
        ? Math.min(Math.sqrt(exposure / uncertainty), WEIGHT_RANGE * exposure / LEAST_SLACK)
        : 1;
  }

  private double greatest(Function<SaturatedLoop.Response, AffineForm> term) {
    return samples.stream()
        .map(Sample::response)
        .mapToDouble(
            response -> term.apply(response).greatestSize() / response.centre().greatestSize())
        .max()
        .orElse(0);
  }

  /** The unknowns are the filters' weights, the direct one, the plant's, and the least slack. */
  private Optional<ZamesFalbMultiplier> improve(ZamesFalbMultiplier start, List<HighPass> filters) {
    int count = filters.size();
    double[] total = new double[count + 3];
    Arrays.fill(total, 0, count + 1, 1);
    List<LinearConstraint> cuts = new ArrayList<>();
    cuts.add(new LinearConstraint(total, Relationship.LEQ, 1));
    cuts.add(new LinearConstraint(unit(count + 3, count + 1), Relationship.LEQ, WEIGHT_RANGE));
    cuts.add(cut(start, filters, samples.get(0), start.plantWeight()));
    ZamesFalbMultiplier best = start;
    double possible = 1;
    for (int i = 0; i < MOST_CUTS && possible > LEAST_SLACK; i++) {
      ZamesFalbMultiplier tried = best;
      Sample worst =
          samples.stream()
              .map(sample -> Map.entry(slack(tried, sample), sample))
              .min(Comparator.comparingDouble(e -> e.getKey().isNaN() ? -1 : e.getKey()))
              .orElseThrow()
              .getValue();
      double slack = slack(tried, worst);
      if (Double.isNaN(slack)) {
        return Optional.empty();
      } else if (slack > GOOD_ENOUGH * possible) {
        return Optional.of(tried);
      }
      cuts.add(cut(tried, filters, worst, start.plantWeight()));
      double[] weights =
          new SimplexSolver(1e-9)
              .optimize(
                  new MaxIter(MOST_PIVOTS),
                  new LinearObjectiveFunction(unit(count + 3, count + 2), 0),
                  new LinearConstraintSet(cuts),
                  GoalType.MAXIMIZE,
                  new NonNegativeConstraint(true))
              .getPoint();
      possible = weights[count + 2];
      best = multiplier(filters, weights, start.plantWeight());
    }
    return Optional.empty();
  }

  private static ZamesFalbMultiplier multiplier(
      List<HighPass> filters, double[] weights, double weightUnit) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < filters.size(); i++) {
      if (weights[i] > 0) {
        terms.add(new Term(filters.get(i), weights[i]));
      }
    }
    double direct = Math.max(LEAST_SLACK, weights[filters.size()]);
    return new ZamesFalbMultiplier(
        direct, terms, weightUnit * Math.max(direct / WEIGHT_RANGE, weights[filters.size() + 1]));
  }

  /** Returns the tangent of a sample's slack at a multiplier, which the slack never exceeds. */
  private LinearConstraint cut(
      ZamesFalbMultiplier at, List<HighPass> filters, Sample sample, double weightUnit) {
    SaturatedLoop.Response response = sample.response();
    AffineForm ratio = at.at(sample.s(), loop.period()).times(1 / at.plantWeight());
    AffineForm slope =
        response.centre().minus(ratio.conjugate().times(response.exposure()).times(2));
    int count = filters.size();
    double size = response.centre().greatestSize();
    double[] row = new double[count + 3];
    for (int i = 0; i < count; i++) {
      row[i] = -filters.get(i).at(sample.s(), loop.period()).times(slope).re() / size;
    }
    row[count] = -slope.re() / size;
    row[count + 1] =
        response.uncertainty().minus(ratio.squaredSize().times(response.exposure())).re()
            * weightUnit
            / size;
    row[count + 2] = 1;
    return new LinearConstraint(row, Relationship.LEQ, 0);
  }

  private double slack(ZamesFalbMultiplier multiplier, Sample sample) {
    return multiplier.leastSlack(sample.s(), loop.period(), sample.response())
        / sample.response().centre().greatestSize();
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }
}
