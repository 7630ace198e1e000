package pid.regions.theorem;

import java.util.List;
import pid.core.Gains;
import pid.regions.geometry.Condition;

/** Gains that stabilise every plant of a class. */
public interface Theorem {
  /**
   * Returns the inequalities, each to hold by a margin. A margin of 0 gives the region. The first
   * keeps ki above 0.
   */
  List<Condition> conditions(double margin);

  /** Returns a lower bound on each gain that meets those conditions. */
  Gains least(double margin);

  /**
   * Returns gains for a loop of about this frequency, a large enough multiple of which is stable.
   * Their kd is 0 only for PI.
   */
  Gains typical(double frequency);

  /** Returns the size of the smallest slack in a loop of this frequency, to judge a margin by. */
  double unit(double frequency);

  /** Words "left &gt; right", or the same by a margin. */
  static String exceeds(String left, String right, double margin) {
    if (margin == 0) {
      return left + " > " + right;
    }
    return left + " >= " + (right.equals("0") ? "" : right + " + ") + "margin";
  }
}
