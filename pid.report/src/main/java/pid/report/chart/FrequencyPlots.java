package pid.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.OpenLoop;
import pid.core.linear.Phasor;
import pid.core.plant.Units;
import pid.core.text.Numbers;

/** The Bode plot, the sensitivity and the Nyquist curve of a linear loop, for several gains. */
public final class FrequencyPlots {
  private static final int POINTS = 400;

  /** The plots reach this factor to each side of the crossover. */
  private static final double SPAN = 50;

  private static final double NYQUIST_RADIUS = 2.2;
  private static final double DECIBELS = 40;
  private static final double TURN = 360;

  /** Gains, and how their curves are drawn. */
  public record Curve(String name, PlotTrace.Kind kind, String ink, Gains gains) {}

  /** A loop's response and its sensitivity at each frequency, and how they are drawn. */
  record Line(
      String name,
      PlotTrace.Kind kind,
      String ink,
      DoubleFunction<Phasor> loop,
      DoubleUnaryOperator sensitivity) {
    /** Takes a loop of one channel, whose sensitivity is 1 / (1 + L). */
    static Line of(String name, PlotTrace.Kind kind, String ink, DoubleFunction<Phasor> loop) {
      return new Line(name, kind, ink, loop, omega -> 1 / loop.apply(omega).distanceFromCritical());
    }
  }

  private final List<Line> lines;
  private final String of;
  private final double[] omegas;
  private final Axis frequency;

  /** Takes the model on which the first curve's gains have the highest Ms. */
  public FrequencyPlots(List<OpenLoop> models, List<Curve> curves, Units units) {
    this(
        Collections.min(
            models, Comparator.comparingDouble(each -> each.clearance(curves.get(0).gains()))),
        curves,
        units);
  }

  private FrequencyPlots(OpenLoop model, List<Curve> curves, Units units) {
    this(
        curves.stream()
            .map(
                curve ->
                    new Line(
                        curve.name(),
                        curve.kind(),
                        curve.ink(),
                        omega -> model.at(curve.gains(), omega),
                        omega -> model.sensitivity(curve.gains(), omega)))
            .toList(),
        model.corners(),
        model.nyquistFrequency(),
        model.model().channels() == 1 ? "" : " of the largest eigenvalue",
        units);
  }

  /** Centres the plots on the first line's crossover. The titles end in {@code of}. */
  FrequencyPlots(List<Line> lines, Range corners, double nyquistFrequency, String of, Units units) {
    this.lines = lines;
    this.of = of;
    double highest =
        Math.min(
            SPAN * crossover(lines.get(0).loop(), corners, nyquistFrequency), nyquistFrequency);
    omegas =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> highest * Math.pow(SPAN, 2.0 * i / POINTS - 2))
            .toArray();
    String time = units.time().map(String::valueOf).orElse("unit of time");
    frequency = Axis.logarithmic("frequency (rad per " + time + ")").over(omegas[0], highest);
  }

  /**
   * Returns the loop's gain, its phase, the sensitivity and the Nyquist curve, with an Ms marked.
   */
  public List<Chart> charts(double ms) {
    String limit = "Ms " + Numbers.brief(ms, 3);
    boolean leads =
        lines.stream().flatMap(line -> phase(line).stream()).anyMatch(point -> point.y() > 0);
    return List.of(
        new Chart(
            "Bode plot" + of + ": gain",
            frequency,
            Axis.linear("|L| (dB)").over(-DECIBELS, DECIBELS),
            traces(this::decibels, level("", Ink.BLACK, 0))),
        new Chart(
            "Sensitivity",
            frequency,
            Axis.linear("|S|"),
            traces(this::sensitivity, level(limit, Ink.RED, ms))),
        new Chart(
            "Bode plot" + of + ": phase",
            frequency,
            Axis.linear("phase of L (degrees)").over(-TURN, leads ? TURN / 4 : 0),
            traces(this::phase, level("\u2212180\u00b0", Ink.BLACK, -TURN / 2))),
        new Chart(
            "Nyquist curve" + of,
            Axis.linear("real part").over(-NYQUIST_RADIUS, NYQUIST_RADIUS / 2),
            Axis.linear("imaginary part").over(-NYQUIST_RADIUS * 0.6, NYQUIST_RADIUS / 2),
            traces(
                this::nyquist,
                PlotTrace.of(limit, PlotTrace.Kind.THIN, Ink.RED, circle(1 / ms)),
                PlotTrace.of("\u22121", PlotTrace.Kind.MARK, Ink.BLACK, List.of(new Point(-1, 0)))),
            /* equalScales= */ true));
  }

  private List<PlotTrace> traces(Function<Line, List<Point>> points, PlotTrace... marks) {
    List<PlotTrace> traces = new ArrayList<>();
    for (Line line : lines) {
      traces.add(PlotTrace.of(line.name(), line.kind(), line.ink(), points.apply(line)));
    }
    traces.addAll(List.of(marks));
    return traces;
  }

  private PlotTrace level(String name, String ink, double value) {
    List<Point> ends = List.of(new Point(omegas[0], value), new Point(omegas[POINTS], value));
    return PlotTrace.of(name, PlotTrace.Kind.THIN, ink, ends);
  }

  /** Returns about the highest frequency at which the loop's gain falls through 1. */
  private static double crossover(DoubleFunction<Phasor> loop, Range corners, double highest) {
    double omega = Math.min(1e3 * corners.max(), highest);
    while (omega > 1e-6 * corners.min()
        && !(loop.apply(omega / 1.3).magnitude() >= 1 && loop.apply(omega).magnitude() < 1)) {
      omega /= 1.3;
    }
    return omega > 1e-6 * corners.min() ? omega : corners.max();
  }

  private List<Point> decibels(Line line) {
    return path(omega -> new Point(omega, 20 * Math.log10(line.loop().apply(omega).magnitude())));
  }

  /** Unwraps the phase, on the turn that puts it between -360 and 0 where the gain is nearest 1. */
  private List<Point> phase(Line line) {
    double[] degrees = new double[omegas.length];
    double nearest = Double.POSITIVE_INFINITY;
    double turns = 0;
    for (int i = 0; i < omegas.length; i++) {
      Phasor value = line.loop().apply(omegas[i]);
      double before = i == 0 ? 0 : degrees[i - 1];
      degrees[i] = before + Math.IEEEremainder(Math.toDegrees(value.phase()) - before, TURN);
      double distance = Math.abs(Math.log(value.magnitude()));
      if (distance < nearest) {
        nearest = distance;
        turns = Math.ceil(degrees[i] / TURN);
      }
    }
    double shift = TURN * turns;
    // Far below the axis, a dead time turns faster than these points can follow.
    return IntStream.range(0, omegas.length)
        .mapToObj(i -> new Point(omegas[i], degrees[i] - shift))
        .takeWhile(point -> point.y() > -2 * TURN)
        .toList();
  }

  private List<Point> sensitivity(Line line) {
    return path(omega -> new Point(omega, line.sensitivity().applyAsDouble(omega)));
  }

  private List<Point> nyquist(Line line) {
    return path(
        omega -> {
          Phasor value = line.loop().apply(omega);
          return new Point(value.re(), value.im());
        });
  }

  private List<Point> path(DoubleFunction<Point> at) {
    return Arrays.stream(omegas).mapToObj(at).filter(point -> Double.isFinite(point.y())).toList();
  }

  private static List<Point> circle(double radius) {
    return IntStream.rangeClosed(0, 72)
        .mapToDouble(i -> i * Math.PI / 36)
        .mapToObj(angle -> new Point(radius * Math.cos(angle) - 1, radius * Math.sin(angle)))
        .toList();
  }
}
