package pid.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.core.tuning.Study;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.Grid;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.chart.Point;
import pid.report.chart.Thinning;
import pid.report.content.Cells;

/**
 * The cost over a plane of two gains through the answer, the third gain held at its tuned value.
 */
final class Slice {
  private static final int FIRST_NODES = 4;
  private static final int EDGE_NODES = 21;
  private static final int MOST_DOTS = 300;
  private static final double[] RISES = {0.01, 0.03, 0.1, 0.3, 1, 3};
  private static final List<String> SHADES =
      List.of("#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#dcc200");

  private final Study study;
  private final Gains best;
  private final int across;
  private final int up;
  private final Map<Point, Double> costs = new HashMap<>();
  private Grid grid;

  Slice(Study study, Gains best, int across, int up) {
    this.study = study;
    this.best = best;
    this.across = across;
    this.up = up;
    grid = new Grid(window(across), window(up), FIRST_NODES);
  }

  /** Halves the lattice's spacing, keeping the costs that it has. */
  void refine() {
    grid = new Grid(grid.x(), grid.y(), 2 * grid.nodes() - 1);
    List<Point> fresh =
        IntStream.range(0, grid.size())
            .mapToObj(grid::at)
            .filter(point -> !costs.containsKey(point) && isNearStable(point))
            .toList();
    List<Outcome> outcomes = study.costs(fresh.stream().map(this::gains).toList());
    for (int i = 0; i < fresh.size(); i++) {
      costs.put(fresh.get(i), outcomes.get(i).succeeded() ? outcomes.get(i).cost() : Double.NaN);
    }
  }

  Chart chart(double least, List<Trial> trials) {
    List<PlotTrace> traces = new ArrayList<>();
    // A bowl's contours are evenly spaced in the root of the rise, so interpolation is best there.
    double[] depths =
        IntStream.range(0, grid.size())
            .mapToDouble(node -> depth(costs.getOrDefault(grid.at(node), Double.NaN), least))
            .toArray();
    for (int i = 0; i < RISES.length; i++) {
      List<List<Point>> contour = Grid.chain(grid.contour(depths, Math.sqrt(Math.log1p(RISES[i]))));
      traces.add(
          new PlotTrace(
              "+" + Cells.percent(RISES[i]), PlotTrace.Kind.THIN, SHADES.get(i), contour));
    }
    Grid.Cut outside = outside();
    traces.add(
        new PlotTrace("outside the region", PlotTrace.Kind.AREAS, Ink.PALE, outside.areas()));
    traces.add(new PlotTrace("", PlotTrace.Kind.LINE, Ink.BLACK, Grid.chain(outside.boundary())));
    List<Point> seen =
        trials.stream()
            .map(trial -> point(trial.gains()))
            .filter(at -> grid.x().contains(at.x()) && grid.y().contains(at.y()))
            .toList();
    traces.add(
        PlotTrace.of("trials", PlotTrace.Kind.DOTS, Ink.GREY, Thinning.evenly(seen, MOST_DOTS)));
    traces.add(PlotTrace.of("answer", PlotTrace.Kind.MARK, Ink.RED, List.of(point(best))));
    int held = 3 - across - up;
    return new Chart(
        "Cost at " + Gains.NAMES.get(held) + " = " + Cells.number(best.toArray()[held]),
        Axis.linear(Gains.NAMES.get(across)).over(grid.x().min(), grid.x().max()),
        Axis.linear(Gains.NAMES.get(up)).over(grid.y().min(), grid.y().max()),
        traces);
  }

  /** Contours need one node beyond the edge. Further out, a wild loop may be slow to simulate. */
  private boolean isNearStable(Point point) {
    double dx = grid.x().width() / (grid.nodes() - 1);
    double dy = grid.y().width() / (grid.nodes() - 1);
    return Stream.of(
            point,
            new Point(point.x(), point.y() - dy),
            new Point(point.x() - dx, point.y()),
            new Point(point.x() + dx, point.y()),
            new Point(point.x(), point.y() + dy))
        .anyMatch(near -> study.gainSet().isStable(gains(near)));
  }

  private static double depth(double cost, double least) {
    double rise = (cost - least) / Math.abs(least);
    return Math.copySign(Math.sqrt(Math.log1p(Math.abs(rise))), rise);
  }

  /** What lies outside the region. The search set's own limits may have been widened since. */
  private Grid.Cut outside() {
    GainSet set = study.gainSet();
    return new Grid(grid.x(), grid.y(), EDGE_NODES).outside(point -> set.isStable(gains(point)));
  }

  /** A gain that is nearly 0 gets its width from the other gains and the horizon. */
  private Range window(int gain) {
    double horizon = study.loop().experiment().orElseThrow().horizon();
    double[] natural = {
      Math.abs(best.ki()) * horizon / 100,
      Math.abs(best.kp()) / horizon,
      Math.abs(best.kp()) * horizon / 500
    };
    double centre = best.toArray()[gain];
    double reach = Math.max(Math.max(0.8 * Math.abs(centre), natural[gain]), Double.MIN_NORMAL);
    Range box = study.gainSet().box().ranges().get(gain);
    double border = reach / 8;
    return new Range(
        Math.max(centre - reach, Math.min(centre, box.min()) - border),
        Math.min(centre + reach, Math.max(centre, box.max()) + border));
  }

  private Gains gains(Point point) {
    double[] values = best.toArray();
    values[across] = point.x();
    values[up] = point.y();
    return Gains.of(values);
  }

  private Point point(Gains gains) {
    return new Point(gains.toArray()[across], gains.toArray()[up]);
  }
}
