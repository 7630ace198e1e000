package pid.expr.bound;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;

/**
 * Encloses polynomials over one box. Where a side of the box runs to infinity, a value is also
 * carried as a power of that variable times a factor, so that y^2 / (1 + y^2) stays bounded.
 */
final class Enclosure {
  /** For x > 0, exp(-x) < 8! / x^8. */
  private static final int FADING_POWER = 8;

  private static final Interval FADING_FACTOR = new Interval(0, 40_320);

  private final Map<String, Interval> box;
  private final Map<Atom, Value> known = new HashMap<>();

  /** Lies in plain, and also in factor times the product of |variable|^order. */
  private record Value(Interval plain, Map<String, Double> orders, Interval factor) {
    static Value of(Interval plain) {
      return new Value(plain, Map.of(), plain);
    }
  }

  Enclosure(Map<String, Interval> box) {
    this.box = box;
  }

  static Enclosure at(Map<String, Double> point) {
    Map<String, Interval> box = new HashMap<>();
    point.forEach((name, value) -> box.put(name, Interval.of(value)));
    return new Enclosure(box);
  }

  Interval of(Polynomial polynomial) {
    return value(polynomial).plain();
  }

  private Value value(Polynomial polynomial) {
    Value sum = null;
    Iterator<Interval> coefficients = polynomial.coefficients().iterator();
    for (Monomial monomial : polynomial.terms().keySet()) {
      Value product = Value.of(coefficients.next());
      for (Map.Entry<Atom, Integer> factor : monomial.powers().entrySet()) {
        product = times(product, power(value(factor.getKey()), factor.getValue()));
      }
      sum = sum == null ? product : plus(sum, product);
    }
    return sum == null ? Value.of(Interval.ZERO) : sum;
  }

  private Value value(Atom atom) {
    Value value = known.get(atom);
    if (value != null) {
      return value;
    } else if (atom instanceof Atom.Call call) {
      value = call(call.function(), value(call.x()));
    } else if (atom instanceof Atom.Power power) {
      value = root(value(power.base()), power.exponent());
    } else if (atom instanceof Atom.Max max) {
      Interval a = of(max.a());
      Interval b = of(max.b());
      value = Value.of(new Interval(Math.max(a.lo(), b.lo()), Math.max(a.hi(), b.hi())));
    } else {
      String name = ((Atom.Variable) atom).name();
      Interval side = side(name);
      boolean tail = !side.isBounded() && !side.contains(0);
      value = tail ? new Value(side, Map.of(name, 1.0), Primitive.SIGN.over(side)) : Value.of(side);
    }
    known.put(atom, value);
    return value;
  }

  private Value call(Primitive function, Value x) {
    Interval plain = function.over(x.plain());
    if (function == Primitive.GROUP || function == Primitive.ABS) {
      return combine(plain, x.orders(), function.over(x.factor()));
    }
    // sech^2 x is below 4 exp(-2 |x|), and so it obeys the same bound as exp(-|x|).
    boolean fading =
        function == Primitive.SECH_SQUARED || (function == Primitive.EXP && x.factor().hi() < 0);
    return fading && !x.orders().isEmpty()
        ? combine(
            plain,
            scale(x.orders(), -FADING_POWER),
            x.factor().power(-FADING_POWER).times(FADING_FACTOR))
        : Value.of(plain);
  }

  private Value root(Value base, double exponent) {
    Interval plain = Primitive.power(base.plain(), exponent);
    boolean exactOrders = 2 * exponent == Math.rint(2 * exponent);
    return exactOrders
        ? combine(plain, scale(base.orders(), exponent), Primitive.power(base.factor(), exponent))
        : Value.of(plain);
  }

  private Value power(Value x, int n) {
    return n == 1 ? x : combine(x.plain().power(n), scale(x.orders(), n), x.factor().power(n));
  }

  private Value times(Value a, Value b) {
    Map<String, Double> orders = new TreeMap<>(a.orders());
    b.orders().forEach((name, order) -> orders.merge(name, order, Double::sum));
    return combine(a.plain().times(b.plain()), orders, a.factor().times(b.factor()));
  }

  private Value plus(Value a, Value b) {
    Map<String, Double> orders = new TreeMap<>(a.orders());
    orders.putAll(b.orders());
    orders.replaceAll(
        (name, order) ->
            Math.max(a.orders().getOrDefault(name, 0.0), b.orders().getOrDefault(name, 0.0)));
    return combine(
        a.plain().plus(b.plain()), orders, factorOf(a, orders).plus(factorOf(b, orders)));
  }

  private Interval factorOf(Value x, Map<String, Double> orders) {
    Map<String, Double> surplus = new TreeMap<>(orders);
    surplus.replaceAll((name, order) -> x.orders().getOrDefault(name, 0.0) - order);
    return x.factor().times(size(surplus));
  }

  private Value combine(Interval plain, Map<String, Double> orders, Interval factor) {
    if (orders.isEmpty() || !factor.isBounded()) {
      return Value.of(plain);
    }
    return new Value(plain.intersect(factor.times(size(orders))), orders, factor);
  }

  private Interval size(Map<String, Double> orders) {
    Interval size = Interval.ONE;
    for (Map.Entry<String, Double> order : orders.entrySet()) {
      size = size.times(Primitive.power(side(order.getKey()).abs(), order.getValue()));
    }
    return size;
  }

  private Interval side(String variable) {
    return box.getOrDefault(variable, Interval.ALL);
  }

  private static Map<String, Double> scale(Map<String, Double> orders, double by) {
    Map<String, Double> scaled = new TreeMap<>(orders);
    scaled.replaceAll((name, order) -> order * by);
    return scaled;
  }
}
