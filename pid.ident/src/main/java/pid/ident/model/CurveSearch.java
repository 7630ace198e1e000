package pid.ident.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the degree of each {@link Curve} by stepwise selection. It starts with all of them, since
 * the first to be added alone would stand in for the others.
 */
final class CurveSearch {
  private static final int FIRST_DEGREE = 2;
  private static final int MOST_DEGREE = 8;
  private static final int MOST_ROUNDS = 4;

  /** The prior of a term that the data chose. It only keeps the equations regular. */
  private static final double FREE = 2;

  /** The next term of a smooth curve is within about this share of those before it. */
  private static final double DECAY = 0.3;

  /** Any curve may have a next term of about this size. */
  private static final double LEAST_UNSEEN = 0.04;

  private LevenbergMarquardt fitter;
  private FittedModel best;

  /** Begins from the seed that does best with curves. */
  CurveSearch(LevenbergMarquardt first, List<ParametricModel> seeds) {
    fitter = first;
    best =
        seeds.stream()
            .map(seed -> fit(seed.isCurved() ? seed : withAllCurves(seed)))
            .min(Comparator.comparingDouble(FittedModel::score))
            .orElseThrow();
  }

  /** Tells whether curves could pay for themselves, against a model without any. */
  boolean isPromising(ParametricModel straight) {
    double gained = fitter.fit(straight).chiSquare() - best.chiSquare();
    return gained > best.model().curveTerms().count() + Coefficient.CURVE_TERM.charge;
  }

  CurveSearch select() {
    boolean changed = true;
    for (int round = 0; round < MOST_ROUNDS && changed; round++) {
      fitter = fitter.withNoiseOf(best.model());
      best = fit(best.model());
      FittedModel before = best;
      improve();
      changed = !best.model().hasStructureOf(before.model());
    }
    return this;
  }

  LevenbergMarquardt fitter() {
    return fitter;
  }

  ParametricModel selected() {
    return best.model();
  }

  /** Returns another arrangement of poles, fitted under the selected curves. */
  ParametricModel refitted(ParametricModel other) {
    return fit(other.withCurves(selected().curveTerms())).model();
  }

  /**
   * Returns the fit with one more term in each curve, held by a prior and not charged for. A term
   * that the data do not demand may still be there, and the standard errors must allow for it.
   */
  FittedModel withUnseenTerms() {
    CurveTerms chosen = selected().curveTerms();
    CurveTerms more = chosen;
    for (Curve curve : curves(selected())) {
      double[] own = chosen.of(curve);
      double[] twin = chosen.of(curve.twin());
      double like = own.length > 0 ? own[own.length - 1] : twin.length > 0 ? twin[0] : 0;
      more = more.raised(curve, LEAST_UNSEEN + DECAY * Math.abs(like));
    }
    FittedModel fit = fitter.fit(selected().withCurves(more));
    return new FittedModel(fit.model(), fit.chiSquare(), best.charge());
  }

  private static List<Curve> curves(ParametricModel model) {
    return List.of(Curve.values()).stream().filter(curve -> curve.suits(model)).toList();
  }

  private static ParametricModel withAllCurves(ParametricModel seed) {
    CurveTerms terms = CurveTerms.NONE;
    for (Curve curve : curves(seed)) {
      terms = toDegree(terms, curve, FIRST_DEGREE);
    }
    return seed.withCurves(terms);
  }

  private static CurveTerms toDegree(CurveTerms terms, Curve curve, int degree) {
    CurveTerms changed = terms.truncated(curve, degree);
    while (changed.of(curve).length < degree) {
      changed = changed.raised(curve, FREE);
    }
    return changed;
  }

  /** Takes the best change of one curve's degree, until none is better. */
  private void improve() {
    FittedModel before;
    do {
      before = best;
      for (CurveTerms terms : neighbours(before.model())) {
        FittedModel rival = fit(before.model().withCurves(terms));
        best = rival.score() < best.score() ? rival : best;
      }
    } while (!best.equals(before));
  }

  /** A degree also changes by two, since a symmetric curve has every other term only. */
  private static List<CurveTerms> neighbours(ParametricModel model) {
    List<CurveTerms> all = new ArrayList<>();
    for (Curve curve : Curve.values()) {
      int degree = model.curveTerms().of(curve).length;
      int most = curve.suits(model) ? MOST_DEGREE : 0;
      for (int other = Math.max(0, degree - 2); other <= degree + 2; other++) {
        if (other != degree && (other < degree || other <= most)) {
          all.add(toDegree(model.curveTerms(), curve, other));
        }
      }
    }
    return all;
  }

  private FittedModel fit(ParametricModel seed) {
    return fitter.fit(seed).chargedFor(fitter.error().data().get(0).size());
  }
}
