package pid.core.linear;

import java.util.List;
import org.hipparchus.complex.Complex;

/** A polynomial with its roots other than 0, from which its phase can be followed continuously. */
record Factored(Polynomial polynomial, List<Complex> roots) {
  static Factored of(List<Double> highestFirst) {
    Polynomial polynomial = Polynomial.ofHighestFirst(highestFirst);
    return new Factored(polynomial, polynomial.roots());
  }

  /**
   * Returns the phase at j omega, continuous in omega between the roots on that axis. Computed
   * roots only tell the number of whole turns, so they need not be accurate.
   */
  double phase(double omega) {
    double rough =
        (polynomial.leading() < 0 ? Math.PI : 0) + polynomial.rootsAtZero() * Math.PI / 2;
    for (Complex root : roots) {
      double rise = Math.atan2(omega - root.getImaginary(), Math.abs(root.getReal()));
      rough += root.getReal() > 0 ? Math.PI - rise : rise;
    }
    if (Double.isInfinite(omega)) {
      return rough;
    }
    double exact = polynomial.onAxis(omega).phase();
    return exact + 2 * Math.PI * Math.rint((rough - exact) / (2 * Math.PI));
  }
}
