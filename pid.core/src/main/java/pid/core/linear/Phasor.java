package pid.core.linear;

/** A gain and a phase, as a complex number. */
public record Phasor(double re, double im) {
  public static final Phasor ONE = new Phasor(1, 0);

  public double magnitude() {
    return Math.hypot(re, im);
  }

  /** Returns the phase in radians, from -pi to pi. */
  public double phase() {
    return Math.atan2(im, re);
  }

  /** Returns the distance from -1, which for a loop is 1 over its sensitivity. */
  public double distanceFromCritical() {
    return Math.sqrt((1 + re) * (1 + re) + im * im);
  }

  static Phasor lag(double radians) {
    return new Phasor(StrictMath.cos(radians), -StrictMath.sin(radians));
  }

  public double squared() {
    return re * re + im * im;
  }

  public double dot(Phasor other) {
    return re * other.re + im * other.im;
  }

  public Phasor plus(Phasor other) {
    return new Phasor(re + other.re, im + other.im);
  }

  public Phasor times(double factor) {
    return new Phasor(factor * re, factor * im);
  }

  public Phasor times(Phasor other) {
    return new Phasor(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Divides by Smith's method, which does not overflow on the way. */
  public Phasor over(Phasor other) {
    return quotient(re, im, other.re, other.im);
  }

  /** Returns (a + j b) / (c + j d). */
  static Phasor quotient(double a, double b, double c, double d) {
    boolean steep = Math.abs(c) < Math.abs(d);
    double ratio = steep ? c / d : d / c;
    double size = steep ? d + c * ratio : c + d * ratio;
    return new Phasor(
        (steep ? b + a * ratio : a + b * ratio) / size,
        (steep ? b * ratio - a : b - a * ratio) / size);
  }
}
