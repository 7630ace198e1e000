package pid.expr.bound;

import java.util.List;
import java.util.function.UnaryOperator;

/** A factor that the normal form does not break up. */
sealed interface Atom {
  List<Polynomial> arguments();

  Polynomial derivative(String variable);

  /** Returns the same function of changed arguments. */
  Atom map(UnaryOperator<Polynomial> change);

  /** A signal, or an uncertain parameter. */
  record Variable(String name) implements Atom {
    @Override
    public List<Polynomial> arguments() {
      return List.of();
    }

    @Override
    public Polynomial derivative(String variable) {
      return name.equals(variable) ? Polynomial.ONE : Polynomial.ZERO;
    }

    @Override
    public Atom map(UnaryOperator<Polynomial> change) {
      return this;
    }
  }

  /** A primitive applied to x. */
  record Call(Primitive function, Polynomial x) implements Atom {
    @Override
    public List<Polynomial> arguments() {
      return List.of(x);
    }

    @Override
    public Polynomial derivative(String variable) {
      Polynomial slope =
          switch (function) {
            case GROUP -> Polynomial.ONE;
            case SIN -> x.apply(Primitive.COS);
            case COS -> x.apply(Primitive.SIN).negate();
            case TANH -> x.apply(Primitive.SECH_SQUARED);
            case SECH_SQUARED ->
                x.apply(function).times(x.apply(Primitive.TANH)).times(Polynomial.of(-2));
            case ATAN -> x.power(2).plus(Polynomial.ONE).power(-1);
            case EXP, IMPULSE -> x.apply(function);
            case LOG -> x.power(-1);
            case ABS -> x.apply(Primitive.SIGN);
            case SIGN, STEP -> x.apply(Primitive.IMPULSE);
          };
      return slope.times(x.derivative(variable));
    }

    @Override
    public Atom map(UnaryOperator<Polynomial> change) {
      return new Call(function, change.apply(x));
    }
  }

  /** A power of a base that is not negative. */
  record Power(Polynomial base, double exponent) implements Atom {
    @Override
    public List<Polynomial> arguments() {
      return List.of(base);
    }

    @Override
    public Polynomial derivative(String variable) {
      return Polynomial.of(new Power(base, exponent - 1))
          .times(Polynomial.of(exponent))
          .times(base.derivative(variable));
    }

    @Override
    public Atom map(UnaryOperator<Polynomial> change) {
      return new Power(change.apply(base), exponent);
    }
  }

  /** The greater of two. */
  record Max(Polynomial a, Polynomial b) implements Atom {
    @Override
    public List<Polynomial> arguments() {
      return List.of(a, b);
    }

    @Override
    public Polynomial derivative(String variable) {
      Polynomial lead = a.minus(b);
      return b.derivative(variable)
          .plus(lead.apply(Primitive.STEP).times(lead.derivative(variable)));
    }

    @Override
    public Atom map(UnaryOperator<Polynomial> change) {
      return new Max(change.apply(a), change.apply(b));
    }
  }
}
