package pid.core.loop;

/**
 * What one evaluation gave: a finite cost, or a named failure whose cost is infinite.
 *
 * @param failure empty on success
 */
public record Outcome(double cost, String failure) {
  public Outcome {
    if (failure.isEmpty() && !Double.isFinite(cost)) {
      failure = "the cost is " + cost;
    }
    if (!failure.isEmpty()) {
      cost = Double.POSITIVE_INFINITY;
    }
  }

  /** Makes a success, or a failure if the cost is NaN or infinite. */
  public static Outcome of(double cost) {
    return new Outcome(cost, "");
  }

  public static Outcome failed(String reason) {
    return new Outcome(Double.POSITIVE_INFINITY, reason.isEmpty() ? "failed" : reason);
  }

  public boolean succeeded() {
    return failure.isEmpty();
  }
}
