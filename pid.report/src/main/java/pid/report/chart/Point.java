package pid.report.chart;

/** A point in a chart's own coordinates. */
public record Point(double x, double y) {
  /** Returns the point at a fraction of the way to another. */
  public Point towards(Point other, double fraction) {
    return new Point(x + fraction * (other.x - x), y + fraction * (other.y - y));
  }

  boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y);
  }
}
