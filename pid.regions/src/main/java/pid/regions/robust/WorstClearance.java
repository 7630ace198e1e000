package pid.regions.robust;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import pid.core.Gains;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;

/**
 * The least clearance of some models under one controller. A search asks about gains that lie close
 * together, and a model that had more clearance than the worst under the last of them need not be
 * analysed again. If the controller's response changes by at most the share d, the loop stays
 * stable and keeps c - d (1 + c) of a clearance c, as |L| is at most |1 + L| + 1. Threads may share
 * it.
 */
final class WorstClearance {
  /**
   * Far above the error of a clearance, so that the answer does not depend on what was asked
   * before.
   */
  private static final double DOUBT = 1e-8;

  private final List<OpenLoop> models;
  private final Controller controller;
  private final AtomicReferenceArray<Analysed> last;

  /** The model that was last the worst, and is likely to be so again. */
  private volatile int worst;

  private record Analysed(Gains gains, double clearance) {}

  WorstClearance(List<OpenLoop> models, Controller controller) {
    this.models = models;
    this.controller = controller;
    last = new AtomicReferenceArray<>(models.size());
  }

  /** Returns 1 / Ms for the worst model, negated if one is unstable. */
  double at(Gains gains) {
    int first = worst;
    double least = analyse(first, gains);
    for (int i = 0; i < models.size(); i++) {
      if (i != first && !surelyExceeds(i, gains, Math.max(0, least))) {
        double clearance = analyse(i, gains);
        if (clearance < least) {
          least = clearance;
          worst = i;
        }
      }
    }
    return least;
  }

  /** Tells whether every model has more than a positive clearance. */
  boolean exceeds(Gains gains, double clearance) {
    int first = worst;
    for (int i = 0; i < models.size(); i++) {
      int model = (first + i) % models.size();
      if (!surelyExceeds(model, gains, clearance) && !(analyse(model, gains) > clearance)) {
        worst = model;
        return false;
      }
    }
    return true;
  }

  private double analyse(int model, Gains gains) {
    Analysed known = last.get(model);
    if (known == null || !known.gains.equals(gains)) {
      known = new Analysed(gains, models.get(model).clearance(gains));
      last.set(model, known);
    }
    return known.clearance;
  }

  private boolean surelyExceeds(int model, Gains gains, double clearance) {
    Analysed known = last.get(model);
    return known != null
        && known.clearance > clearance
        && known.clearance - change(known.gains, gains) * (1 + known.clearance) > clearance + DOUBT;
  }

  /**
   * Bounds the share by which the controller's response changes at any frequency, sampled or not.
   * Under gains of one sign no term has a negative real part, so |C|&sup2; is at least kp&sup2; +
   * |I + D|&sup2;. The lesser of |I| and |D| is at most the root of ki kd.
   */
  private double change(Gains from, Gains to) {
    if (from.kp() == 0 || from.kp() * from.ki() < 0 || from.kp() * from.kd() < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double proportional = share(from.kp(), to.kp());
    double integral = share(from.ki(), to.ki());
    double change = Math.sqrt(proportional * proportional + integral * integral);
    if (from.kd() == 0 && to.kd() == 0) {
      return change;
    }
    double derivative = share(from.kd(), to.kd());
    double filter = Math.abs(share(controller.filterTime(to), controller.filterTime(from)));
    double apart = Math.abs(derivative - integral) + (1 + Math.abs(derivative)) * filter;
    return change + apart * (1 + Math.sqrt(from.ki() * from.kd()) / Math.abs(from.kp()));
  }

  private static double share(double from, double to) {
    return from == to ? 0 : (to - from) / from;
  }
}
