package pid.core.tuning;

/** Ends a run for a named reason, keeping its best result so far. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final Stop.Reason reason;

  public Halt(Stop.Reason reason, String detail) {
    super(detail);
    this.reason = reason;
  }

  public Stop stop() {
    return new Stop(reason, String.valueOf(getMessage()));
  }
}
