package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The Legendre series of a model's {@link Nonlinearity nonlinearities}. Those of one curve are in
 * rising degree.
 */
record CurveTerms(List<Term> terms) {
  static final CurveTerms NONE = new CurveTerms(List.of());

  /**
   * One term.
   *
   * @param prior the deviation about 0 that holds its size where the data do not
   */
  record Term(Nonlinearity curve, double size, double prior) {}

  int count() {
    return terms.size();
  }

  double[] of(Nonlinearity curve) {
    return terms.stream().filter(term -> term.curve() == curve).mapToDouble(Term::size).toArray();
  }

  /** Returns a bound on the logarithm of the factor that they make together. */
  double reach() {
    return terms.stream().mapToDouble(term -> Math.abs(term.size())).sum();
  }

  /** Adds a curve's next term, with a size of 0. */
  CurveTerms raised(Nonlinearity curve, double prior) {
    List<Term> more = new ArrayList<>(terms);
    more.add(new Term(curve, 0, prior));
    return new CurveTerms(more);
  }

  /** Keeps a curve's terms up to a degree. */
  CurveTerms truncated(Nonlinearity curve, int degree) {
    List<Term> kept = new ArrayList<>();
    int seen = 0;
    for (Term term : terms) {
      if (term.curve() != curve || seen++ < degree) {
        kept.add(term);
      }
    }
    return new CurveTerms(kept);
  }

  /** Adds a multiple of a step, whose last entries are those of the terms. */
  CurveTerms moved(double[] step, double multiple) {
    List<Term> moved = new ArrayList<>();
    int index = step.length - count();
    for (Term term : terms) {
      double size = Coefficient.CURVE_TERM.range().clamp(term.size() + multiple * step[index++]);
      moved.add(new Term(term.curve(), size, term.prior()));
    }
    return new CurveTerms(moved);
  }

  /** Returns the degree of each curve. */
  List<Integer> degrees() {
    return Arrays.stream(Nonlinearity.values()).map(curve -> of(curve).length).toList();
  }

  /** Returns the places of the terms that another series lacks. */
  IntStream placesBeyond(CurveTerms fewer) {
    Map<Nonlinearity, Integer> seen = new EnumMap<>(Nonlinearity.class);
    IntStream.Builder places = IntStream.builder();
    for (int place = 0; place < count(); place++) {
      Nonlinearity curve = terms.get(place).curve();
      if (seen.merge(curve, 1, Integer::sum) > fewer.of(curve).length) {
        places.add(place);
      }
    }
    return places.build();
  }

  /** Returns a curve's logarithm at the ends of so many equal pieces of its range. */
  double[] logarithms(Nonlinearity curve, int pieces) {
    double[] sizes = of(curve);
    return IntStream.rangeClosed(0, pieces)
        .mapToDouble(knot -> legendre(sizes, 2.0 * knot / pieces - 1))
        .toArray();
  }

  /** Sums the series from degree 1, by Bonnet's recursion. */
  private static double legendre(double[] sizes, double x) {
    double sum = 0;
    double before = 1;
    double now = x;
    for (int degree = 1; degree <= sizes.length; degree++) {
      sum += sizes[degree - 1] * now;
      double next = ((2 * degree + 1) * x * now - degree * before) / (degree + 1);
      before = now;
      now = next;
    }
    return sum;
  }
}
