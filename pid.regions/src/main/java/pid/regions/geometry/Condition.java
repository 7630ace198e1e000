package pid.regions.geometry;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import pid.core.Gains;

/**
 * An inequality, with what it takes to rule out a whole box of gains.
 *
 * @param envelope gives a function that is convex in each gain by itself, is not negative where the
 *     condition holds, and fits best near the gains it is given; such a function peaks at a corner
 * @param quadratic whether the slack is a polynomial of degree 2 at most
 */
public record Condition(
    String text,
    ToDoubleFunction<Gains> slack,
    Function<Gains, ToDoubleFunction<Gains>> envelope,
    boolean quadratic) {

  /** Makes a condition from a polynomial of degree 2 at most, none of whose squares is negative. */
  public static Condition polynomial(String text, ToDoubleFunction<Gains> slack) {
    return new Condition(text, slack, near -> slack, true);
  }

  /** Keeps gains within an ellipsoid about 0. Near its surface, the slack is about a distance. */
  public static Condition within(String text, Gains semiAxes) {
    double scale = Math.max(semiAxes.kp(), Math.max(semiAxes.ki(), semiAxes.kd())) / 2;
    return new Condition(
        text,
        k -> scale * (1 - product(k, k, semiAxes)),
        near -> k -> 1 + product(near, near, semiAxes) - 2 * product(near, k, semiAxes),
        true);
  }

  public double at(Gains gains) {
    return slack.applyAsDouble(gains);
  }

  /** Returns false only if the condition fails throughout the cell. */
  boolean mayHoldIn(Cell cell) {
    ToDoubleFunction<Gains> above = envelope.apply(cell.centre());
    for (int corner = 0; corner < Cell.CORNERS; corner++) {
      if (!(above.applyAsDouble(cell.corner(corner)) < 0)) {
        return true;
      }
    }
    return false;
  }

  private static double product(Gains a, Gains b, Gains units) {
    return a.kp() / units.kp() * (b.kp() / units.kp())
        + a.ki() / units.ki() * (b.ki() / units.ki())
        + (units.kd() == 0 ? 0 : a.kd() / units.kd() * (b.kd() / units.kd()));
  }
}
