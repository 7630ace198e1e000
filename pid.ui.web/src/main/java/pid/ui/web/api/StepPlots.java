package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pid.core.loop.Response;
import pid.core.plant.Units;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.GainsSource;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.chart.Point;
import pid.ui.web.http.Fields;
import pid.workbench.explore.StepTests;

/** The output and the input after a setpoint step and a load step, for each of several gains. */
final class StepPlots {
  private static final int SAMPLES = 601;

  /** Beside an unstable response, the axis reaches this many heights past the tuned one. */
  private static final double OVERRUN = 1;

  /** An unstable response ends this many heights away, before it would paint the plot over. */
  private static final double OUT_OF_SIGHT = 1000;

  private final Tuner tuner;
  private final Problem problem;
  private List<OptionalDouble> sizes = List.of();
  private @Nullable StepTests bound;

  StepPlots(Tuner tuner, Problem problem) {
    this.tuner = tuner;
    this.problem = problem;
  }

  Map<String, Object> of(List<Candidate> candidates, Fields request) {
    StepTests tests = tests(request.number("setpoint_step"), request.number("load_step"));
    List<Response> setpoint =
        candidates.stream().map(each -> tests.setpointResponse(each.gains(), SAMPLES)).toList();
    List<Response> load =
        candidates.stream().map(each -> tests.loadResponse(each.gains(), SAMPLES)).toList();
    Runs following = new Runs(candidates, setpoint, tests.horizon(), problem.units());
    Runs rejecting = new Runs(candidates, load, tests.horizon(), problem.units());
    List<Chart> charts =
        List.of(
            following.output("Setpoint step", tests.target()),
            rejecting.output("Load step", tests.held()),
            following.input("Input for the setpoint step"),
            rejecting.input("Input for the load step"));
    return object(
        "charts", charts.stream().map(Plots::json).toList(),
        "failures",
            Stream.concat(following.failures("setpoint"), rejecting.failures("load")).toList(),
        "setpoint_step", tests.setpointStep(),
        "load_step", tests.loadStep());
  }

  /** Binds the usual steps ahead of time, unless others are in use. */
  synchronized void prepare() {
    if (bound == null) {
      tests(OptionalDouble.empty(), OptionalDouble.empty());
    }
  }

  private synchronized StepTests tests(OptionalDouble setpoint, OptionalDouble load) {
    if (bound == null || !sizes.equals(List.of(setpoint, load))) {
      bound = new StepTests(tuner, problem, setpoint, load);
      sizes = List.of(setpoint, load);
    }
    return bound;
  }

  /** One response for each candidate, the tuned one first. */
  private record Runs(
      List<Candidate> candidates, List<Response> responses, double horizon, Units units) {
    Chart output(String title, double setpoint) {
      List<Point> ends = List.of(new Point(0, setpoint), new Point(horizon, setpoint));
      PlotTrace level = PlotTrace.of("setpoint", PlotTrace.Kind.THIN, Ink.BLACK, ends);
      return chart(
          title, units.titleOfOutput("measurement y"), row -> row.y().get(0), List.of(level));
    }

    Stream<String> failures(String step) {
      return IntStream.range(0, candidates.size())
          .filter(i -> !responses.get(i).outcome().succeeded())
          .mapToObj(
              i ->
                  "The %s step (%s) fails in the simulation: %s."
                      .formatted(
                          step,
                          candidates.get(i).source().label(),
                          responses.get(i).outcome().failure()));
    }

    Chart input(String title) {
      return chart(title, units.titleOfInput("input u"), row -> row.u().get(0), List.of());
    }

    private Chart chart(
        String title,
        String label,
        ToDoubleFunction<Response.Sample> signal,
        List<PlotTrace> marks) {
      DoubleSummaryStatistics tuned =
          responses.get(0).samples().stream().mapToDouble(signal).summaryStatistics();
      double room = OVERRUN * (tuned.getMax() - tuned.getMin());
      Axis up = Axis.linear(label);
      List<PlotTrace> traces = new ArrayList<>();
      for (int i = 0; i < candidates.size(); i++) {
        List<Response.Sample> rows = responses.get(i).samples();
        if (candidates.get(i).unstable() && room > 0) {
          up = up.over(tuned.getMin() - room, tuned.getMax() + room);
          rows = untilFarFrom(tuned.getAverage(), OUT_OF_SIGHT * room, rows, signal);
        }
        traces.add(trace(candidates.get(i).source(), rows, signal));
      }
      traces.addAll(marks);
      return new Chart(title, Axis.linear(units.titleOfTime("time")).over(0, horizon), up, traces);
    }
  }

  private static List<Response.Sample> untilFarFrom(
      double centre,
      double far,
      List<Response.Sample> rows,
      ToDoubleFunction<Response.Sample> signal) {
    return rows.stream()
        .takeWhile(row -> Math.abs(signal.applyAsDouble(row) - centre) < far)
        .toList();
  }

  private static PlotTrace trace(
      GainsSource source, List<Response.Sample> rows, ToDoubleFunction<Response.Sample> signal) {
    List<Point> line =
        Plots.curve(rows.size(), k -> rows.get(k).t(), k -> signal.applyAsDouble(rows.get(k)));
    return source.trace(line);
  }
}
