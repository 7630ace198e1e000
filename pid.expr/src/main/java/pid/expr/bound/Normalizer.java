package pid.expr.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;
import pid.core.Range;
import pid.expr.Expr;

/** Brings expressions into normal form, and notes what must hold for them to have a slope. */
final class Normalizer {
  private static final int HIGHEST_WHOLE_POWER = 64;

  private final Map<String, Range> parameters;
  private final List<Proviso> provisos = new ArrayList<>();

  /** The term is defined, with a finite slope, where x passes the test. */
  record Proviso(Expr term, Polynomial x, Predicate<Interval> test) {}

  Normalizer(Map<String, Range> parameters) {
    this.parameters = parameters;
  }

  /** They come from the text and not from the normal form, in which y/y would look harmless. */
  List<Proviso> provisos() {
    return provisos;
  }

  Polynomial of(Expr term) {
    if (term instanceof Expr.Constant constant) {
      return Polynomial.of(constant.value());
    } else if (term instanceof Expr.Unary unary) {
      return of(unary, of(unary.argument()));
    } else if (term instanceof Expr.Binary binary) {
      return of(binary, of(binary.left()), of(binary.right()));
    }
    String name = ((Expr.Variable) term).name();
    Range range = parameters.get(name);
    return range != null && range.width() == 0
        ? Polynomial.of(range.min())
        : Polynomial.of(new Atom.Variable(name));
  }

  private Polynomial of(Expr.Unary term, Polynomial x) {
    return switch (term.op()) {
      case NEGATE -> x.negate();
      case SIN -> x.apply(Primitive.SIN);
      case COS -> x.apply(Primitive.COS);
      case TAN -> x.apply(Primitive.SIN).times(nonZero(term, x.apply(Primitive.COS)).power(-1));
      case TANH -> x.apply(Primitive.TANH);
      case ATAN -> x.apply(Primitive.ATAN);
      case EXP -> x.apply(Primitive.EXP);
      case LOG -> positive(term, x).apply(Primitive.LOG);
      case SQRT -> power(term, x, Polynomial.of(0.5));
      case ABS -> x.apply(Primitive.ABS);
      case SIGN -> x.apply(Primitive.SIGN);
    };
  }

  private Polynomial of(Expr.Binary term, Polynomial a, Polynomial b) {
    return switch (term.op()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(nonZero(term, b).power(-1));
      case POWER -> power(term, a, b);
      case MAX -> Polynomial.of(new Atom.Max(a, b));
      case MIN -> Polynomial.of(new Atom.Max(a.negate(), b.negate())).negate();
    };
  }

  private Polynomial power(Expr term, Polynomial base, Polynomial exponent) {
    Optional<BigFraction> constant = exponent.constant();
    double p = constant.map(BigFraction::doubleValue).orElse(Double.NaN);
    if (!(Math.abs(p) <= HIGHEST_WHOLE_POWER)) {
      return positive(term, base).apply(Primitive.LOG).times(exponent).apply(Primitive.EXP);
    } else if (constant.orElseThrow().isInteger()) {
      return (p < 0 ? nonZero(term, base) : base).power((int) p);
    }
    boolean mayVanish =
        p > 1 || (p > 0 && parameters.keySet().containsAll(base.occurrences().keySet()));
    provisos.add(new Proviso(term, base, range -> mayVanish ? range.lo() >= 0 : range.lo() > 0));
    return Polynomial.of(new Atom.Power(base, p));
  }

  private Polynomial nonZero(Expr term, Polynomial x) {
    provisos.add(new Proviso(term, x, range -> !range.contains(0)));
    return x;
  }

  private Polynomial positive(Expr term, Polynomial x) {
    provisos.add(new Proviso(term, x, range -> range.lo() > 0));
    return x;
  }
}
