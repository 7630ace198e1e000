package pid.report.chart;

import java.util.List;
import java.util.function.DoubleFunction;
import pid.core.Gains;
import pid.core.linear.Phasor;

/** Where gains that are compared come from, and how they are drawn. */
public enum GainsSource {
  TUNED("tuned", PlotTrace.Kind.LINE, Ink.BLUE),
  TYPED("yours", PlotTrace.Kind.LINE, Ink.nth(3)),
  IN_SERVICE("in service", PlotTrace.Kind.DASHED, Ink.ORANGE),
  ONE_SET("one set", PlotTrace.Kind.DASHED, Ink.GREEN);

  private final String label;
  private final PlotTrace.Kind kind;
  private final String ink;

  GainsSource(String label, PlotTrace.Kind kind, String ink) {
    this.label = label;
    this.kind = kind;
    this.ink = ink;
  }

  public String label() {
    return label;
  }

  public String ink() {
    return ink;
  }

  /** Returns the label as the heading of a column. */
  public String heading() {
    return Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }

  public PlotTrace trace(List<Point> path) {
    return PlotTrace.of(label, kind, ink, path);
  }

  public FrequencyPlots.Curve curve(Gains gains) {
    return new FrequencyPlots.Curve(label, kind, ink, gains);
  }

  FrequencyPlots.Line line(DoubleFunction<Phasor> loop) {
    return FrequencyPlots.Line.of(label, kind, ink, loop);
  }
}
