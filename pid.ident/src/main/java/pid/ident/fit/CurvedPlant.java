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
    int order = points.stream().mapToInt(point -> below(point).length).min().orElseThrow();
    double time = lesserLags(points.get(points.size() / 2));
    for (int i = 0; i < order; i++) {
      int row = i;
      double scale = Math.pow(time, i);
      List<String> terms = new ArrayList<>();
      if (i + 1 < order) {
        terms.add("x%d/%s".formatted(i + 1, number(time)));
      }
      double[] drive = each(point -> scale * markov(point, order)[row]);
      if (Arrays.stream(drive).anyMatch(value -> value != 0)) {
        terms.add(curve(drive) + "*" + excess);
      }
      for (int j = 1; i + 1 == order && j < order; j++) {
        int state = j;
        double factor = Math.pow(time, i - j);
        terms.add(
            curve(each(point -> -factor * below(point)[order - state] / below(point)[0]))
                + "*x"
                + j);
      }
      lines.add("%s = \"%s\"".formatted(i == 0 ? "y" : "x" + i, String.join(" + ", terms)));
    }
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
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

  /** Returns the Markov parameters, with which e drives a chain of integrators. */
  private double[] markov(LocalModel point, int order) {
    double[] below = below(point);
    double[] above = above(point, order + 1);
    double[] terms = new double[order];
    for (int i = 0; i < order; i++) {
      terms[i] = highestGain(point) * above[i + 1];
      for (int j = 0; j < i; j++) {
        terms[i] -= below[i - j] * terms[j];
      }
      terms[i] /= below[0];
    }
    return terms;
  }

  /** Returns the input that holds y. Its slope is the inverse of the gain. */
  private String holdingInput() {
    int last = points.size() - 1;
    if (integrates) {
      return number(points.get(0).input());
    }
    double[] slopes = each(point -> 1 / highestGain(point));
    StringBuilder text = new StringBuilder();
    double middle = 0;
    for (int gap = 0; gap < last; gap++) {
      double rate = Math.log(slopes[gap + 1] / slopes[gap]) / width(gap);
      boolean even = Math.abs(rate * width(gap)) < NEGLIGIBLE;
      text.append(
          even
              ? " + %s*%s".formatted(number(slopes[gap]), along(gap))
              : " + %s*(exp(%s*%s) - 1)"
                  .formatted(number(slopes[gap] / rate), number(rate), along(gap)));
      double rise = even ? slopes[gap] * width(gap) : (slopes[gap + 1] - slopes[gap]) / rate;
      middle += gap < points.size() / 2 ? rise : 0;
    }
    return "%s + %s*min(y - %s, 0)%s + %s*max(y - %s, 0)"
        .formatted(
            number(points.get(points.size() / 2).input() - middle),
            number(slopes[0]),
            number(points.get(0).output()),
            text,
            number(slopes[last]),
            number(points.get(last).output()));
  }

  /** Interpolates a value for each point: by equal percentages, unless it changes its sign. */
  private String curve(double[] values) {
    boolean oneSign = Arrays.stream(values).allMatch(value -> value * values[0] > 0);
    List<String> terms = new ArrayList<>();
    for (int gap = 0; gap + 1 < values.length; gap++) {
      double change =
          oneSign ? Math.log(values[gap + 1] / values[gap]) : values[gap + 1] - values[gap];
      if (!oneSign || Math.abs(change) > NEGLIGIBLE) {
        terms.add(number(change / width(gap)) + "*" + along(gap));
      }
    }
    return terms.isEmpty()
        ? number(values[0])
        : (oneSign ? "%s*exp(%s)" : "(%s + %s)")
            .formatted(number(values[0]), String.join(" + ", terms));
  }

  /** Returns how far y is along the gap after a point. */
  private String along(int gap) {
    return "min(max(y - %s, 0), %s)"
        .formatted(number(points.get(gap).output()), number(width(gap)));
  }

  private double width(int gap) {
    return points.get(gap + 1).output() - points.get(gap).output();
  }

  private static String number(double value) {
    return value < 0 ? "(" + Numbers.brief(value) + ")" : Numbers.brief(value);
  }
}
