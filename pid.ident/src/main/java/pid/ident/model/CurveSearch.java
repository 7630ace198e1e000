package pid.ident.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the degree of each {@link Nonlinearity} by stepwise selection. Curves by the input can
 * mimic those by the output, and a search does not find its way from one account to the other. So
 * it starts from each alone, from both and from stops, and keeps them all as rivals.
 */
final class CurveSearch {
  private static final int MOST_DEGREE = 10;
  private static final int MOST_ROUNDS = 4;

  /** The next term of a smooth curve is within about this share of those before it. */
  private static final double DECAY = 0.3;

  /** Any curve may have a next term of about this size. */
  private static final double LEAST_UNSEEN = 0.04;

  /** So many of the changes that promise most are fitted. */
  private static final int TRIED = 3;

  /** An account further than this behind the best is dropped. */
  private static final double WITHIN_REACH = 30;

  /** Noise lowers chi-square by 1 a term. Curves must do this much more, to pay and be decisive. */
  private static final double WORTH_SEARCHING = 20;

  /** Curves that reach less far than this change no figure by a quarter. */
  private static final double LEAST_REACH = 0.1;

  private record Degrees(CurveTerms terms, double score) {}

  private LevenbergMarquardt fitter;

  /** The best first. */
  private List<FittedModel> accounts = List.of();

  private CurveSearch(LevenbergMarquardt fitter) {
    this.fitter = fitter;
  }

  /**
   * Runs the search, unless curves cannot pay for themselves.
   *
   * @param plain a main pole and a lag
   * @param best the best fit without curves
   */
  static Optional<CurveSearch> of(
      LevenbergMarquardt fitter, ParametricModel plain, ParametricModel best) {
    CurveSearch search = new CurveSearch(fitter);
    List<ParametricModel> seeds = List.of(plain, best);
    FittedModel both =
        search.start(seeds, curve -> !curve.isStop() && curve != Nonlinearity.TRANSPORT_BY_OUTPUT);
    // The drift that excuses a straight model would hide much of what curves gain.
    LevenbergMarquardt own = fitter.withNoiseOf(both.model());
    double gained =
        fitter.fit(best).chiSquare()
            + fitter.error().logDeterminant()
            - own.fit(both.model()).chiSquare()
            - own.error().logDeterminant();
    if (!(gained > both.model().curveTerms().count() + WORTH_SEARCHING)) {
      return Optional.empty();
    }
    search.select(
        Stream.of(
            both,
            search.start(seeds, Nonlinearity::isByInput),
            search.start(seeds, Nonlinearity::isByOutput),
            search.start(seeds, Nonlinearity::isStop)));
    return Optional.of(search)
        .filter(any -> search.accounts.get(0).model().curveTerms().reach() > LEAST_REACH);
  }

  LevenbergMarquardt fitter() {
    return fitter;
  }

  /** Returns another arrangement of poles, fitted under the best curves. */
  ParametricModel underBestCurves(ParametricModel other) {
    return fit(other.withCurves(accounts.get(0).model().curveTerms())).model();
  }

  /**
   * Returns the rival accounts and some other arrangements of poles, the best first.
   *
   * @param shapes the best first, with which each account is searched again
   */
  List<FittedModel> rankedWith(List<ParametricModel> shapes) {
    select(
        accounts.stream()
            .map(own -> least(own, fit(shapes.get(0).withCurves(own.model().curveTerms())))));
    ParametricModel best = accounts.get(0).model();
    Stream<FittedModel> others =
        shapes.stream()
            .map(other -> other.withCurves(best.curveTerms()))
            .filter(other -> !other.hasStructureOf(best))
            .map(this::fit);
    return ranked(Stream.concat(accounts.stream(), others).map(this::withUnseenTerms));
  }

  /** Under the noise that a poor fit leaves, little is significant, so it is renewed in rounds. */
  private void select(Stream<FittedModel> starts) {
    accounts = ranked(starts);
    boolean changed = true;
    for (int round = 0; round < MOST_ROUNDS && changed; round++) {
      ParametricModel before = accounts.get(0).model();
      fitter = fitter.withNoiseOf(before);
      List<FittedModel> improved =
          ranked(accounts.stream().map(each -> improved(fit(each.model()))));
      double reach = improved.get(0).score() + WITHIN_REACH;
      accounts = improved.stream().filter(each -> !(each.score() > reach)).toList();
      changed = !accounts.get(0).model().hasStructureOf(before);
    }
  }

  /** Of fits with one structure, only the best is kept. */
  private static List<FittedModel> ranked(Stream<FittedModel> fits) {
    List<FittedModel> kept = new ArrayList<>();
    for (FittedModel fit : fits.sorted(Comparator.comparingDouble(FittedModel::score)).toList()) {
      if (kept.stream().noneMatch(other -> other.model().hasStructureOf(fit.model()))) {
        kept.add(fit);
      }
    }
    return kept;
  }

  private static FittedModel least(FittedModel one, FittedModel other) {
    return other.score() < one.score() ? other : one;
  }

  /**
   * Returns the fit with one more term in each curve, held by a prior and not charged for. A term
   * that the data do not demand may still be there, and the standard errors must allow for it.
   */
  private FittedModel withUnseenTerms(FittedModel plain) {
    CurveTerms chosen = plain.model().curveTerms();
    CurveTerms more = chosen;
    for (Nonlinearity curve : curves(plain.model(), any -> !any.isStop())) {
      double[] own = chosen.of(curve);
      double[] twin = chosen.of(curve.twin());
      double like = own.length > 0 ? own[own.length - 1] : twin.length > 0 ? twin[0] : 0;
      more = more.raised(curve, LEAST_UNSEEN + DECAY * Math.abs(like));
    }
    FittedModel fit = fitter.fit(plain.model().withCurves(more));
    return new FittedModel(fit.model(), fit.chiSquare(), plain.charge());
  }

  private static List<Nonlinearity> curves(ParametricModel model, Predicate<Nonlinearity> which) {
    return Stream.of(Nonlinearity.values())
        .filter(curve -> curve.suits(model))
        .filter(which)
        .toList();
  }

  /** The degree rises by one at a time, or a wild curve may settle in. */
  private FittedModel start(List<ParametricModel> seeds, Predicate<Nonlinearity> which) {
    FittedModel bent =
        seeds.stream()
            .map(seed -> fit(raised(seed, which, 1)))
            .reduce(CurveSearch::least)
            .orElseThrow();
    return fit(raised(bent.model(), which, 1));
  }

  private static ParametricModel raised(
      ParametricModel model, Predicate<Nonlinearity> which, int degrees) {
    CurveTerms terms = model.curveTerms();
    for (Nonlinearity curve : curves(model, which)) {
      terms =
          toDegree(
              terms,
              curve,
              Math.min(curve.isStop() ? 1 : MOST_DEGREE, terms.of(curve).length + degrees));
    }
    return model.withCurves(terms);
  }

  /**
   * Returns the prior of a curve's first term, if the data chose it. The next have a half, a third.
   */
  private static double prior(Nonlinearity curve) {
    return switch (curve) {
      // A smooth curve wins where the steps cannot tell it from a stop.
      case LOWER_STOP, UPPER_STOP -> 0.1;
      // One end of the range may have no step that shows its dead time.
      case TRANSPORT_BY_INPUT, TRANSPORT_BY_OUTPUT -> 0.5;
      // This only keeps a curve from going wild.
      case GAIN_BY_INPUT, CAPACITY_BY_OUTPUT, SPEED_BY_INPUT, SPEED_BY_OUTPUT -> 2;
    };
  }

  private static CurveTerms toDegree(CurveTerms terms, Nonlinearity curve, int degree) {
    CurveTerms changed = terms.truncated(curve, degree);
    while (changed.of(curve).length < degree) {
      changed = changed.raised(curve, prior(curve) / (1 + changed.of(curve).length));
    }
    return changed;
  }

  /** Takes one promising change of degrees after another, until none is better. */
  private FittedModel improved(FittedModel start) {
    FittedModel best = start;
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
    return best;
  }

  /**
   * Ranks the changes of one or two curves by one linearisation, as a fit of each would be slow.
   */
  private List<CurveTerms> promising(ParametricModel model) {
    ParametricModel widest = raised(model, any -> true, 2);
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
        .filter(each -> each.score() < present && hasOneTransport(each.terms()))
        .sorted(Comparator.comparingDouble(Degrees::score))
        .limit(TRIED)
        .map(Degrees::terms)
        .toList();
  }

  /**
   * A step shows the dead time once, for its new input and its old output. Two curves could cancel
   * at every step, and give any dead time at rest.
   */
  private static boolean hasOneTransport(CurveTerms terms) {
    return terms.of(Nonlinearity.TRANSPORT_BY_INPUT).length
            * terms.of(Nonlinearity.TRANSPORT_BY_OUTPUT).length
        == 0;
  }

  /** A degree also changes by two, since a symmetric curve has every other term only. */
  private static Stream<CurveTerms> neighbours(CurveTerms terms, CurveTerms widest) {
    return Stream.of(Nonlinearity.values())
        .flatMap(
            curve -> {
              int degree = terms.of(curve).length;
              return IntStream.rangeClosed(
                      Math.max(0, degree - 2), Math.min(degree + 2, widest.of(curve).length))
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
