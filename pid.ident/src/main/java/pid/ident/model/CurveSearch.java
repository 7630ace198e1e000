package pid.ident.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the degree of each {@link Curve} by stepwise selection. It starts with all of them, since
 * the first to be added alone would stand in for the others.
 */
final class CurveSearch {
  private static final int MOST_DEGREE = 10;
  private static final int MOST_ROUNDS = 4;

  /** The prior of a term that the data chose, over its degree. It only keeps a curve from going wild. */
  private static final double FREE = 2;

  /** The next term of a smooth curve is within about this share of those before it. */
  private static final double DECAY = 0.3;

  /** Any curve may have a next term of about this size. */
  private static final double LEAST_UNSEEN = 0.04;

  /** So many of the changes that promise most are fitted. */
  private static final int TRIED = 3;

  private record Degrees(CurveTerms terms, double score) {}

  private LevenbergMarquardt fitter;
  private FittedModel best;

  /** Begins from the seed that does best with curves. */
  CurveSearch(LevenbergMarquardt first, List<ParametricModel> seeds) {
    fitter = first;
    best =
        seeds.stream()
            .map(seed -> seed.isCurved() ? fit(seed) : withAllCurves(seed))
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
  FittedModel refitted(ParametricModel other) {
    return fit(other.withCurves(selected().curveTerms()));
  }

  /** Returns the selected fit and those of other arrangements, the best first. */
  List<FittedModel> rankedWith(List<ParametricModel> others) {
    Stream<FittedModel> rivals =
        others.stream()
            .map(other -> other.withCurves(selected().curveTerms()))
            .filter(other -> !other.hasStructureOf(selected()))
            .map(this::fit);
    return Stream.concat(Stream.of(best), rivals)
        .map(this::withUnseenTerms)
        .sorted(Comparator.comparingDouble(FittedModel::score))
        .toList();
  }

  /**
   * Returns the fit with one more term in each curve, held by a prior and not charged for. A term
   * that the data do not demand may still be there, and the standard errors must allow for it.
   */
  private FittedModel withUnseenTerms(FittedModel plain) {
    CurveTerms chosen = plain.model().curveTerms();
    CurveTerms more = chosen;
    for (Curve curve : curves(plain.model())) {
      double[] own = chosen.of(curve);
      double[] twin = chosen.of(curve.twin());
      double like = own.length > 0 ? own[own.length - 1] : twin.length > 0 ? twin[0] : 0;
      more = more.raised(curve, LEAST_UNSEEN + DECAY * Math.abs(like));
    }
    FittedModel fit = fitter.fit(plain.model().withCurves(more));
    return new FittedModel(fit.model(), fit.chiSquare(), plain.charge());
  }

  private static List<Curve> curves(ParametricModel model) {
    return Stream.of(Curve.values()).filter(curve -> curve.suits(model)).toList();
  }

  /** The degree rises by one at a time, or a wild curve may settle in. */
  private FittedModel withAllCurves(ParametricModel seed) {
    FittedModel fit = fit(raised(seed, 1));
    return fit(raised(fit.model(), 1));
  }

  private static ParametricModel raised(ParametricModel model, int degrees) {
    CurveTerms terms = model.curveTerms();
    for (Curve curve : curves(model)) {
      terms = toDegree(terms, curve, Math.min(MOST_DEGREE, terms.of(curve).length + degrees));
    }
    return model.withCurves(terms);
  }

  private static CurveTerms toDegree(CurveTerms terms, Curve curve, int degree) {
    CurveTerms changed = terms.truncated(curve, degree);
    while (changed.of(curve).length < degree) {
      changed = changed.raised(curve, FREE / (1 + changed.of(curve).length));
    }
    return changed;
  }

  /** Takes one promising change of degrees after another, until none is better. */
  private void improve() {
    FittedModel before;
    do {
      before = best;
      for (CurveTerms terms : promising(before.model())) {
        FittedModel rival = fit(before.model().withCurves(terms));
        if (rival.score() < best.score()) {
          best = rival;
          break;
        }
      }
    } while (!best.equals(before));
  }

  /** Ranks the changes of one or two curves by one linearisation, as a fit of each would be slow. */
  private List<CurveTerms> promising(ParametricModel model) {
    ParametricModel widest = raised(model, 2);
    ToDoubleFunction<int[]> change = fitter.changeWithout(widest);
    int first = widest.free().size() - widest.curveTerms().count();
    double charge = Coefficient.CURVE_TERM.charge + FittedModel.surcharge(cells());
    Map<List<Integer>, Degrees> candidates = new LinkedHashMap<>();
    Function<CurveTerms, Degrees> judged =
        terms ->
            new Degrees(
                terms,
                charge * terms.count()
                    + change.applyAsDouble(
                        widest.curveTerms().placesBeyond(terms).map(i -> first + i).toArray()));
    double present = judged.apply(model.curveTerms()).score();
    neighbours(model.curveTerms(), widest.curveTerms())
        .flatMap(near -> Stream.concat(Stream.of(near), neighbours(near, widest.curveTerms())))
        .forEach(terms -> candidates.computeIfAbsent(terms.degrees(), any -> judged.apply(terms)));
    return candidates.values().stream()
        .filter(each -> each.score() < present)
        .sorted(Comparator.comparingDouble(Degrees::score))
        .limit(TRIED)
        .map(Degrees::terms)
        .toList();
  }

  /** A degree also changes by two, since a symmetric curve has every other term only. */
  private static Stream<CurveTerms> neighbours(CurveTerms terms, CurveTerms widest) {
    return Stream.of(Curve.values())
        .flatMap(
            curve -> {
              int degree = terms.of(curve).length;
              return IntStream.rangeClosed(Math.max(0, degree - 2), Math.min(degree + 2, widest.of(curve).length))
                  .filter(other -> other != degree)
                  .mapToObj(other -> toDegree(terms, curve, other));
            });
  }

  private int cells() {
    return fitter.error().data().get(0).size();
  }

  private FittedModel fit(ParametricModel seed) {
    return fitter.fit(seed).chargedFor(cells());
  }
}
