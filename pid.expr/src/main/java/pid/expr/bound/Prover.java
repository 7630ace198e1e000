package pid.expr.bound;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import pid.core.bounds.Finding;
import pid.core.bounds.Quantity;
import pid.core.bounds.Slopes;

/** Derives the bounds of a model, or names the term that stands in the way. */
final class Prover {
  private final Model model;
  private final List<Polynomial> f;
  private final Ranges ranges;
  private final Optional<String> irregularity;

  Prover(Model model) {
    this.model = model;
    Normalizer normalizer = new Normalizer(model.parameters());
    f = model.f().stream().map(normalizer::of).toList();
    ranges = new Ranges(model.domain());
    irregularity = singularity(normalizer.provisos()).or(this::jump);
  }

  Finding bound(Quantity quantity) {
    if (irregularity.isPresent()) {
      return new Finding.Unproved(irregularity.get());
    } else if (f.size() > 1 && (quantity == Quantity.STIFFNESS || quantity == Quantity.DAMPING)) {
      return new Finding.Unproved("a signed bound is for one channel");
    }
    List<String> signal = model.signal(quantity);
    Jacobian jacobian = Jacobian.of(f, signal);
    if (signal.equals(model.u())
        && jacobian.bound(MatrixMeasure.LOWEST_NEGATED, ranges) >= 0
        && jacobian.bound(MatrixMeasure.HIGHEST, ranges) >= 0) {
      return new Finding.Unproved(weakInput());
    }
    MatrixMeasure measure = MatrixMeasure.of(quantity);
    double bound = jacobian.bound(measure, ranges);
    return Double.isFinite(bound)
        ? new Finding.Proved(measure.oriented(bound))
        : new Finding.Unproved(
            "no bound was found on the slope of "
                + culprit(term -> isSteep(term, signal, measure)));
  }

  Optional<Slopes> slopes() {
    if (irregularity.isPresent()) {
      return Optional.empty();
    }
    Jacobian stiffness = Jacobian.of(f, model.y());
    // A gradient need not stay one when it is extended beyond an operating range.
    boolean gradient = f.size() == 1 || (stiffness.isSymmetric() && model.operating().isEmpty());
    return Optional.of(
        new Slopes(
            stiffness.range(ranges),
            Jacobian.of(f, model.dy()).range(ranges),
            Jacobian.of(f, model.u()).range(ranges),
            gradient));
  }

  Optional<String> scalarFormObstacle() {
    if (f.size() > 1) {
      return Optional.of("it has several channels");
    } else if (irregularity.isPresent()) {
      return irregularity;
    } else if (bendsInput(f.get(0))) {
      return Optional.of("df/du is not constant, because of " + culprit(this::bendsInput));
    } else if (bendsDamping(f.get(0))) {
      return Optional.of("it is not linear in dy, because of " + culprit(this::bendsDamping));
    }
    return Optional.empty();
  }

  private Optional<String> singularity(List<Normalizer.Proviso> provisos) {
    return provisos.stream()
        .filter(proviso -> !proviso.test().test(ranges.of(proviso.x())))
        .findFirst()
        .map(
            proviso ->
                "the term "
                    + Summands.quote(proviso.term())
                    + " may be undefined, or infinitely steep, at some state");
  }

  /** A kink does no harm, since the theorems use slopes only through the mean-value theorem. */
  private Optional<String> jump() {
    return f.stream().anyMatch(this::jumps)
        ? Optional.of(culprit(this::jumps) + " jumps")
        : Optional.empty();
  }

  private boolean jumps(Polynomial term) {
    return term.atoms().stream()
        .anyMatch(
            atom ->
                atom instanceof Atom.Call call
                    && call.function() == Primitive.SIGN
                    && call.x().uses(model.signals())
                    && ranges.of(call.x()).contains(0));
  }

  private boolean isSteep(Polynomial term, List<String> signal, MatrixMeasure measure) {
    return signal.stream()
        .anyMatch(name -> measure.of(ranges.of(term.derivative(name))).hi() == Interval.INF);
  }

  private boolean bendsInput(Polynomial term) {
    return term.derivative(model.u().get(0)).uses(model.signals());
  }

  private boolean bendsDamping(Polynomial term) {
    return term.derivative(model.dy().get(0)).uses(model.dy());
  }

  private String weakInput() {
    List<String> terms =
        model
            .terms()
            .filter(term -> model.normalForm(term).uses(model.u()))
            .map(Summands::quote)
            .limit(6)
            .toList();
    return terms.isEmpty()
        ? "the input u has no effect in the equation"
        : "df/du must keep one sign and stay away from 0, which cannot be shown of the %s %s"
            .formatted(terms.size() == 1 ? "term" : "terms", String.join(", ", terms));
  }

  private String culprit(Predicate<Polynomial> faulty) {
    return model
        .terms()
        .filter(term -> faulty.test(model.normalForm(term)))
        .findFirst()
        .map(term -> "the term " + Summands.quote(term))
        .orElse("the equation");
  }
}
