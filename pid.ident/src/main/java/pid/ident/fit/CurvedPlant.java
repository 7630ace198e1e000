package pid.ident.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pid.core.Range;
import pid.core.ident.Findings.LocalModel;
import pid.core.text.Numbers;

/**
 * Equations whose linear model at each point's output is that point's, at its highest gain and
 * longest dead time. In between, each coefficient changes by equal percentages.
 *
 * <p>A model K N(s) / D(s) with N(0) = D(0) = 1 is also y = K N / (D - N) e, where e is the input
 * less the one that holds y. Every state but y is then 0 at rest, so the coefficients may depend on
 * y without changing the linear model.
 */
final class CurvedPlant {
  /** Dead times are all taken as the longest, if that slows no point by more than this share. */
  private static final double ALIKE = 0.2;

  /** Otherwise this share of the shortest is fixed, and two all-pass sections add the rest. */
  private static final double FIXED_SHARE = 0.75;

  private static final int SECTIONS = 2;

  /** A change by less than this share is written as none. */
  private static final double NEGLIGIBLE = 0.002;

  /** With more digits, the longest equations would pass the limit on a formula's length. */
  private static final int DIGITS = 5;

  private final List<LocalModel> points;
  private final boolean integrates;

  /** What the controller's hold adds to every dead time. */
  private final double hold;

  private final Range longest;

  CurvedPlant(List<LocalModel> points, double hold) {
    this.points = points;
    this.hold = hold;
    integrates = points.get(0).model().integrators() > 0;
    var delays = Arrays.stream(each(point -> point.delay().max() + hold)).summaryStatistics();
    longest = new Range(delays.getMin(), delays.getMax());
  }

  private double[] each(ToDoubleFunction<LocalModel> figure) {
    return points.stream().mapToDouble(figure).toArray();
  }

  private boolean delayVaries() {
    return points.stream()
        .anyMatch(
            point -> {
              double own = point.delay().max() + hold;
              return longest.max() - own > ALIKE * (own + lesserLags(point));
            });
  }

  private double lesserLags(LocalModel point) {
    double[] below = below(point);
    return below.length < 2 ? 0 : Math.abs(below[below.length - 2] / below[below.length - 1]);
  }

  /** Returns the fixed part of the dead time. */
  Range delay() {
    double most = delayVaries() ? FIXED_SHARE * longest.min() : longest.max();
    double doubt = Arrays.stream(each(point -> point.delay().width() + hold)).min().orElseThrow();
    return new Range(Math.max(0, most - doubt), most);
  }

  /** Returns the input's move that takes no point a quarter of the way to the next. */
  double smallMove() {
    return IntStream.range(1, points.size())
            .mapToDouble(i -> Math.abs(points.get(i).input() - points.get(i - 1).input()))
            .filter(move -> move > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY)
        / 4;
  }

  private static double highestGain(LocalModel point) {
    return point.model().gain() > 0 ? point.gain().max() : point.gain().min();
  }

  /** Returns the lines of {@code [plant.states]}. */
  String states() {
    List<String> lines = new ArrayList<>();
    String input = "u";
    for (int section = 1; delayVaries() && section <= SECTIONS; section++) {
      double fixed = delay().max();
      String rate = curve(each(point -> 2 * SECTIONS / (point.delay().max() + hold - fixed)));
      lines.add("late%d = \"%s*(%s - late%1$d)\"".formatted(section, rate, input));
      input = "(2*late%d - %s)".formatted(section, input);
    }
    double[] doubts = each(point -> point.gain().min() / point.gain().max());
    Arrays.setAll(doubts, i -> Math.min(doubts[i], 1 / doubts[i]));
    String excess = "(%s)^doubt*(%s - (%s))".formatted(curve(doubts), input, holdingInput());
    lines.addAll(dynamics(excess));
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** Returns the slope of y in observable canonical form, scaled so that the states are alike. */
  private List<String> dynamics(String excess) {
    int order = points.stream().mapToInt(point -> below(point).length).min().orElseThrow();
    double time = lesserLags(points.get(points.size() / 2));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      int row = i;
      double scale = Math.pow(time, i);
      List<String> terms = new ArrayList<>();
      if (i + 1 < order) {
        terms.add("x%d/%s".formatted(i + 1, number(time)));
      }
      if (i > 0) {
        terms.add(curve(each(point -> -scale / time * monic(point, row))) + "*x1");
      }
      double[] drive = each(point -> scale * drive(point, row));
      if (Arrays.stream(drive).anyMatch(value -> value != 0)) {
        terms.add(curve(drive) + "*" + excess);
      }
      lines.add("%s = \"%s\"".formatted(i == 0 ? "y" : "x" + i, sum(terms)));
    }
    return lines;
  }

  private double monic(LocalModel point, int row) {
    return below(point)[row] / below(point)[0];
  }

  /** The first row has the part of the slope that follows e at once, and the others the rest. */
  private double drive(LocalModel point, int row) {
    double[] above = above(point, below(point).length + 1);
    double left = above[row + 1] - (row == 0 ? 0 : above[1] * monic(point, row));
    return highestGain(point) * left / below(point)[0];
  }

  /** Returns the coefficients of (D - N) / s, or of an integrator's D / s, the highest first. */
  private double[] below(LocalModel point) {
    List<Double> denominator = point.model().transferFunction().denominator();
    double[] above = above(point, denominator.size());
    return IntStream.range(0, denominator.size() - 1)
        .mapToDouble(i -> denominator.get(i) - (integrates ? 0 : above[i]))
        .toArray();
  }

  /** Returns so many coefficients of N. */
  private static double[] above(LocalModel point, int count) {
    List<Double> numerator = point.model().transferFunction().numerator();
    double[] padded = new double[count];
    for (int i = 0; i < numerator.size(); i++) {
      padded[count - numerator.size() + i] = numerator.get(i) / point.model().gain();
    }
    return padded;
  }

  /** Returns the input that holds y. Its slope is the inverse of the gain. */
  private String holdingInput() {
    int last = points.size() - 1;
    if (integrates) {
      return number(points.get(0).input());
    }
    double[] slopes = each(point -> 1 / highestGain(point));
    List<String> terms = new ArrayList<>();
    terms.add("%s*min(%s, 0)".formatted(number(slopes[0]), beyond(0)));
    double middle = 0;
    for (int gap = 0; gap < last; gap++) {
      double rate = Math.log(slopes[gap + 1] / slopes[gap]) / width(gap);
      boolean even = Math.abs(rate * width(gap)) < NEGLIGIBLE;
      String along = "min(max(%s, 0), %s)".formatted(beyond(gap), number(width(gap)));
      terms.add(
          even
              ? number(slopes[gap]) + "*" + along
              : "%s*(exp(%s*%s) - 1)".formatted(number(slopes[gap] / rate), number(rate), along));
      double rise = even ? slopes[gap] * width(gap) : (slopes[gap + 1] - slopes[gap]) / rate;
      middle += gap < points.size() / 2 ? rise : 0;
    }
    terms.add("%s*max(%s, 0)".formatted(number(slopes[last]), beyond(last)));
    terms.add(0, Numbers.brief(points.get(points.size() / 2).input() - middle));
    return sum(terms);
  }

  /**
   * Interpolates a value for each point: by equal percentages, unless it changes its sign. Each
   * term is the change of the slope at a point.
   */
  private String curve(double[] values) {
    boolean oneSign = Arrays.stream(values).allMatch(value -> value * values[0] > 0);
    List<String> terms = new ArrayList<>();
    double slope = 0;
    for (int point = 0; point < values.length; point++) {
      double next = 0;
      if (point + 1 < values.length) {
        double change =
            oneSign
                ? Math.log(values[point + 1] / values[point])
                : values[point + 1] - values[point];
        next = oneSign && Math.abs(change) < NEGLIGIBLE ? 0 : change / width(point);
      }
      if (next != slope) {
        terms.add("%s*max(%s, 0)".formatted(number(next - slope), beyond(point)));
      }
      slope = next;
    }
    String first = number(values[0]);
    if (terms.isEmpty()) {
      return first;
    }
    return oneSign
        ? first + "*exp(" + sum(terms) + ")"
        : "(" + sum(List.of(first, sum(terms))) + ")";
  }

  private String beyond(int point) {
    return sum(List.of("y", Numbers.brief(-points.get(point).output())));
  }

  private double width(int gap) {
    return points.get(gap + 1).output() - points.get(gap).output();
  }

  private static String sum(List<String> terms) {
    return String.join(" + ", terms).replace(" + -", " - ");
  }

  private static String number(double value) {
    return Numbers.brief(value, DIGITS);
  }
}
