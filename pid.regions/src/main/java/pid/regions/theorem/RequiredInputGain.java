package pid.regions.theorem;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import pid.core.Gains;
import pid.regions.geometry.Condition;

/**
 * The least input gain b with which given gains have a certificate of a given decay rate.
 *
 * <p>Let k(s) = ki + kp s + kd s&sup2; have its zeros left of the line Re s = -rate. A certificate
 * exists exactly when, for every mean E over points of that line,
 *
 * <pre>b E|k|^2 + E Re(s^3 conj k) > (L1 sqrt(E|s|^2) + L2 sqrt(E|s|^4)) sqrt(E|k|^2)</pre>
 *
 * <p>with s&sup2; for s&sup3; at first order. Only two numbers of a mean matter: with E|s|&sup2; =
 * 1, its {@code mass} E1 and its {@code pitch} sqrt(E|s|^4). The worst mass has a closed form, and
 * what is left has a single peak in the pitch. That replaces a search over P, mu and rho.
 */
public record RequiredInputGain(NormBounds plants, double rate) {
  /** A search can only fall short of a peak, so the peak is raised by far more than that error. */
  private static final double CAUTION = 1 + 1e-10;

  /** With L1 = 0 the set ends in a wall along ki, from which a margin on ki keeps no distance. */
  private static final double EDGE_DISTANCE = 1e-7;

  private static final double LOG_SPAN = 20;
  private static final MaxEval EVALUATIONS = new MaxEval(1000);

  /**
   * A mean, and what it shows.
   *
   * @param need the input gain that it demands
   * @param size sqrt(E|k|&sup2;)
   */
  record Witness(double need, double pitch, double mass, double size) {}

  /** Returns the conditions under which gains are certified to decay at this rate. */
  public List<Condition> conditions() {
    List<Condition> conditions = new ArrayList<>();
    if (plants.order() == 2) {
      conditions.add(Condition.polynomial("kd > 0, for decay", Gains::kd));
    }
    conditions.add(Condition.polynomial("kp > 2 decay kd", this::shiftedKp));
    conditions.add(Condition.polynomial("ki > decay (kp - decay kd)", this::shiftedKi));
    conditions.add(met("guaranteed rate >= decay", 0));
    return conditions;
  }

  /** Returns the condition that b is enough, even with ki raised by a margin. */
  Condition met(String text, double margin) {
    Gains raise = new Gains(0, margin, 0);
    return new Condition(
        text,
        k -> plants.b() / need(k.plus(raise)) - 1 - (margin > 0 ? EDGE_DISTANCE : 0),
        near -> {
          Witness witness = worst(near.plus(raise));
          return k ->
              new FrequencyMoments(k.plus(raise), this, witness.pitch())
                  .convexSurplus(witness.mass());
        },
        false);
  }

  /** Returns the least input gain, which is infinite if none would do. */
  double need(Gains k) {
    boolean zerosLeft = shiftedKi(k) > 0 && shiftedKp(k) > 0 && (plants.order() == 1 || k.kd() > 0);
    double need = zerosLeft && k.isFinite() ? CAUTION * worst(k).need() : Double.NaN;
    return need > 0 ? need : Double.POSITIVE_INFINITY;
  }

  Witness worst(Gains k) {
    if (plants.order() == 1) {
      return new FrequencyMoments(k, this, 0).worst(0);
    }
    // Below the pitch at which k is purely imaginary, the demand of rate 0 only falls.
    double notch = StrictMath.log(k.ki() / k.kd()) / 2;
    double low = rate > 0 ? StrictMath.log(rate) : notch;
    double start = Math.max(low, Math.max(notch, StrictMath.log(k.kp() / k.kd())));
    if (!Double.isFinite(low + start)) {
      return at(k, StrictMath.log(1 + rate));
    }
    double offset =
        new BrentOptimizer(1e-10, 1e-8)
            .optimize(
                EVALUATIONS,
                GoalType.MAXIMIZE,
                new UnivariateObjectiveFunction(x -> at(k, start + x).need()),
                new SearchInterval(low - start, LOG_SPAN, 0))
            .getPoint();
    Witness peak = at(k, start + offset);
    Witness end = at(k, low);
    return end.need() > peak.need() ? end : peak;
  }

  private Witness at(Gains k, double logPitch) {
    double pitch = StrictMath.exp(logPitch);
    return new FrequencyMoments(k, this, pitch).worst(1 / (pitch * pitch));
  }

  private double shiftedKp(Gains k) {
    return k.kp() - 2 * rate * k.kd();
  }

  private double shiftedKi(Gains k) {
    return k.ki() - rate * (k.kp() - rate * k.kd());
  }
}
