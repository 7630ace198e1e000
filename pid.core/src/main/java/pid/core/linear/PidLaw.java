package pid.core.linear;

import java.util.DoubleSummaryStatistics;

/** kp + ki / s + kd s / (filter s + 1). */
record PidLaw(double kp, double ki, double kd, double filter) {
  Phasor at(double omega) {
    double derivative = derivative(omega);
    return new Phasor(re(omega, derivative), im(omega, derivative));
  }

  /** Returns the imaginary part of the derivative term, from which the whole follows. */
  double derivative(double omega) {
    return kd == 0 ? 0 : kd * omega / (1 + filter * omega * filter * omega);
  }

  double re(double omega, double derivative) {
    return kp + derivative * filter * omega;
  }

  double im(double omega, double derivative) {
    return derivative - ki / omega;
  }

  /** Returns a bound on the gain between two frequencies. */
  double greatestGain(double from, double to) {
    return Math.abs(kp) + Math.abs(ki) / from + Math.abs(kd) * (filter * to > 1 ? 1 / filter : to);
  }

  /** Returns the frequencies at which one term takes over from another. */
  DoubleSummaryStatistics corners() {
    DoubleSummaryStatistics corners = new DoubleSummaryStatistics();
    for (double corner :
        new double[] {ki / kp, kp / kd, Math.sqrt(Math.abs(ki / kd)), 1 / filter}) {
      if (corner != 0 && Double.isFinite(corner)) {
        corners.accept(Math.abs(corner));
      }
    }
    return corners;
  }
}
