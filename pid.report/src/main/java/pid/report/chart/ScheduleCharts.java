package pid.report.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.loop.Experiment;
import pid.core.loop.Requirement;
import pid.core.loop.Response;
import pid.core.plant.Units;
import pid.core.text.Numbers;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;

/** The plots of a gain schedule, tuned and with other gains. */
public final class ScheduleCharts {
  private static final int SAMPLES = 1201;
  private static final int STRETCHES = 300;

  /** Near the edge of stability Ms has no bound, so it is drawn up to here. */
  private static final double HIGHEST_MS = 4;

  private final ScheduleReview tuned;
  private final Map<GainsSource, ScheduleReview> reviews = new EnumMap<>(GainsSource.class);
  private final List<Study> studies;
  private final Units units;

  public ScheduleCharts(
      Tuner tuner, ScheduleReview tuned, Map<GainsSource, ScheduleReview> rivals) {
    this.tuned = tuned;
    reviews.put(GainsSource.TUNED, tuned);
    reviews.putAll(rivals);
    studies =
        tuned.points().stream()
            .map(point -> tuner.study(tuned.problem().restingAt(point.at())))
            .toList();
    units = tuned.problem().units();
  }

  /** Plots each gain that the controller has, and Ms, against the measurement. */
  public List<Chart> ofRange() {
    List<ScheduleReview.AtPoint> points = tuned.points();
    Axis level =
        Axis.linear(units.titleOfOutput("y"))
            .over(points.get(0).at(), points.get(points.size() - 1).at());
    List<Chart> charts = new ArrayList<>();
    for (String name : Gains.NAMES) {
      List<Point> path = gain(tuned, name);
      if (path.stream().anyMatch(point -> point.y() != 0)) {
        List<PlotTrace> traces = traces(review -> gain(review, name));
        traces.add(PlotTrace.of("", PlotTrace.Kind.MARK, Ink.BLUE, path));
        charts.add(new Chart("Gain " + name, level, Axis.linear(name), traces));
      }
    }
    List<PlotTrace> ms = traces(ScheduleCharts::ms);
    if (!ms.isEmpty()) {
      List<Point> limit = msLimit();
      if (!limit.isEmpty()) {
        ms.add(PlotTrace.of("limit", PlotTrace.Kind.THIN, Ink.RED, limit));
      }
      boolean high =
          reviews.values().stream()
              .flatMap(review -> ms(review).stream())
              .anyMatch(point -> point.y() > HIGHEST_MS);
      Axis axis = high ? Axis.linear("Ms").over(1, HIGHEST_MS) : Axis.linear("Ms");
      charts.add(new Chart("Ms with the interpolated gains", level, axis, ms));
    }
    return charts;
  }

  /** Plots the output, the error and the input of the sweep. */
  public List<Chart> ofSweep() {
    Experiment experiment = tuned.sweep().experiment();
    ToDoubleFunction<Response.Sample> setpoint =
        sample -> experiment.at(sample.t()).setpoint().get(0);
    Axis time = Axis.linear(units.titleOfTime("time")).over(0, experiment.horizon());
    List<PlotTrace> outputs = inSweep(sample -> sample.y().get(0));
    outputs.add(
        PlotTrace.of(
            "setpoint", PlotTrace.Kind.THIN, Ink.BLACK, curve(tuned.sweep().response(), setpoint)));
    return List.of(
        new Chart("Measurement", time, Axis.linear(units.titleOfOutput("y")), outputs),
        new Chart(
            "Controller output",
            time,
            Axis.linear(units.titleOfInput("u")),
            inSweep(sample -> sample.u().get(0))),
        new Chart(
            "Error",
            time,
            Axis.linear(units.titleOfOutput("setpoint less y")),
            inSweep(sample -> setpoint.applyAsDouble(sample) - sample.y().get(0))));
  }

  /** Simulates the experiment at each point, and plots the outputs from where they start. */
  public List<Chart> ofPoints() {
    List<PlotTrace> outputs = new ArrayList<>();
    List<PlotTrace> inputs = new ArrayList<>();
    double end = 0;
    for (ScheduleReview.AtPoint point : tuned.points()) {
      int index = outputs.size();
      Study study = studies.get(index);
      Response response =
          study.simulate(point.gains(), study.worstScenario(point.gains()), SAMPLES);
      outputs.add(line(index, curve(response, sample -> sample.y().get(0) - point.at())));
      inputs.add(line(index, curve(response, sample -> sample.u().get(0))));
      end = response.samples().stream().mapToDouble(Response.Sample::t).reduce(end, Math::max);
    }
    Axis time = Axis.linear(units.titleOfTime("time")).over(0, end);
    return List.of(
        new Chart(
            "Response at each point",
            time,
            Axis.linear(units.titleOfOutput("y less the point")),
            outputs),
        new Chart("Input at each point", time, Axis.linear(units.titleOfInput("u")), inputs));
  }

  /** Plots the open loop of each point that is stable, on the model with its highest Ms. */
  public List<Chart> frequencyPlots() {
    List<FrequencyPlots.Line> lines = new ArrayList<>();
    List<OpenLoop> models = new ArrayList<>();
    double ms = 1;
    for (int i = 0; i < studies.size(); i++) {
      ScheduleReview.AtPoint point = tuned.points().get(i);
      List<OpenLoop> all = LoopAnalysis.of(studies.get(i).loop()).loops();
      if (!all.isEmpty() && point.margins().orElseThrow().stable()) {
        OpenLoop model =
            Collections.min(all, Comparator.comparingDouble(each -> each.clearance(point.gains())));
        models.add(model);
        lines.add(
            FrequencyPlots.Line.of(
                name(i), PlotTrace.Kind.LINE, Ink.nth(i), omega -> model.at(point.gains(), omega)));
        ms = Math.max(ms, point.margins().orElseThrow().ms());
      }
    }
    return models.isEmpty()
        ? List.of()
        : new FrequencyPlots(
                lines, models.get(0).corners(), models.get(0).nyquistFrequency(), "", units)
            .charts(ms);
  }

  private List<Point> msLimit() {
    List<Point> limit = new ArrayList<>();
    for (ScheduleReview.Stretch stretch : tuned.stretches()) {
      stretch.requirements().stream()
          .filter(check -> check.requirement() == Requirement.MS)
          .forEach(
              check -> {
                limit.add(new Point(stretch.from(), check.limit()));
                limit.add(new Point(stretch.to(), check.limit()));
              });
    }
    return limit;
  }

  /** Leaves out a rival that is unstable, or whose sweep has other times or another scenario. */
  private List<PlotTrace> inSweep(ToDoubleFunction<Response.Sample> signal) {
    return traces(
        review ->
            review.equals(tuned)
                    || (review.isStable()
                        && review.sweep().experiment().equals(tuned.sweep().experiment())
                        && review.sweep().worstScenario().equals(tuned.sweep().worstScenario()))
                ? curve(review.sweep().response(), signal)
                : List.of());
  }

  private List<PlotTrace> traces(Function<ScheduleReview, List<Point>> paths) {
    List<PlotTrace> traces = new ArrayList<>();
    reviews.forEach(
        (source, review) -> {
          List<Point> path = paths.apply(review);
          if (!path.isEmpty()) {
            traces.add(source.trace(path));
          }
        });
    return traces;
  }

  private PlotTrace line(int point, List<Point> path) {
    return PlotTrace.of(name(point), PlotTrace.Kind.LINE, Ink.nth(point), path);
  }

  private String name(int point) {
    return "at " + Numbers.brief(tuned.points().get(point).at());
  }

  private static List<Point> gain(ScheduleReview review, String name) {
    int term = Gains.NAMES.indexOf(name);
    return review.points().stream()
        .map(point -> new Point(point.at(), point.gains().toArray()[term]))
        .toList();
  }

  /** A level that is unstable lies above the plot. */
  private static List<Point> ms(ScheduleReview review) {
    return review.stretches().stream()
        .flatMap(stretch -> stretch.levels().stream())
        .map(
            level ->
                new Point(
                    level.at(), level.margins().stable() ? level.margins().ms() : 2 * HIGHEST_MS))
        .toList();
  }

  private static List<Point> curve(Response response, ToDoubleFunction<Response.Sample> signal) {
    return Thinning.extremes(response.samples(), signal, STRETCHES);
  }
}
