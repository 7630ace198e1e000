package pid.report.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import pid.core.loop.Response;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.network.OpenNetwork;
import pid.core.network.TunedController;
import pid.core.plant.Units;
import pid.core.tuning.NetworkStudy;

/** The plots of each loop of a network, tuned and with other gains. */
public final class NetworkCharts {
  /** An inner loop's moves are brief against the horizon, which its outer loop sets. */
  private static final int SAMPLES = 4001;

  private static final int STRETCHES = 300;

  private record Plotted(
      GainsSource source, List<TunedController> controllers, Optional<Response> response) {}

  private final NetworkStudy study;
  private final Network network;
  private final Units units;
  private final List<Plotted> runs = new ArrayList<>();

  /** Leaves out rivals that are unstable, whose sensitivity may look harmless. */
  public NetworkCharts(
      NetworkStudy study,
      NetworkReview tuned,
      Map<GainsSource, NetworkReview> rivals,
      Units units) {
    this.study = study;
    this.units = units;
    network = tuned.network();
    add(GainsSource.TUNED, tuned);
    rivals.forEach(
        (source, rival) -> {
          if (rival.isStable()) {
            add(source, rival);
          }
        });
  }

  /** Plots what a loop measures, with its setpoint, and what it drives. */
  public List<Chart> responses(int loop) {
    List<PlotTrace> measured = traces(sample -> sample.y().get(loop));
    boolean inner = network.loops().get(loop).outer().isPresent();
    runs.get(0)
        .response()
        .map(tuned -> curve(tuned, sample -> network.setpoint(loop, sample)))
        .ifPresent(
            path ->
                measured.add(
                    PlotTrace.of(
                        inner ? "setpoint, tuned" : "setpoint",
                        PlotTrace.Kind.THIN,
                        Ink.BLACK,
                        path)));
    String driven =
        network.inner(loop).isPresent()
            ? "setpoint of " + network.drives(loop)
            : network.drives(loop);
    Axis time = Axis.linear(units.titleOfTime("time")).over(0, network.experiment().horizon());
    return List.of(
        new Chart("Measurement", time, Axis.linear(network.measures(loop)), measured),
        new Chart(
            "Controller output",
            time,
            Axis.linear(driven),
            traces(sample -> sample.u().get(loop))));
  }

  /** Plots a loop with the others closed, on the model that gives it the highest Ms. */
  public List<Chart> frequencyPlots(int loop, double ms) {
    List<TunedController> tuned = runs.get(0).controllers();
    OpenNetwork model =
        Collections.max(
            study.linearModels(), Comparator.comparingDouble(each -> each.close(tuned).ms(loop)));
    List<FrequencyPlots.Line> lines =
        runs.stream()
            .map(run -> run.source().line(omega -> model.loop(run.controllers(), loop, omega)))
            .toList();
    double period = network.loops().get(loop).controller().sampleTime().orElse(0);
    return new FrequencyPlots(lines, model.corners(), Math.PI / period, "", units).charts(ms);
  }

  private void add(GainsSource source, NetworkReview review) {
    Optional<Response> response =
        review.outcome().succeeded()
            ? Optional.of(study.simulate(review.controllers(), SAMPLES))
            : Optional.empty();
    runs.add(new Plotted(source, review.controllers(), response));
  }

  private List<PlotTrace> traces(ToDoubleFunction<Response.Sample> signal) {
    List<PlotTrace> traces = new ArrayList<>();
    for (Plotted run : runs) {
      run.response().ifPresent(response -> traces.add(run.source().trace(curve(response, signal))));
    }
    return traces;
  }

  private static List<Point> curve(Response response, ToDoubleFunction<Response.Sample> signal) {
    return Thinning.extremes(response.samples(), signal, STRETCHES);
  }
}
