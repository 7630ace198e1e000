package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/**
 * The models that some data allow: those whose score is near the best. The set is represented by
 * the fit of each structure in it, and by the models at which each coefficient is least and
 * greatest. Even the best may not {@link #explains explain} the data, and must then decide nothing.
 *
 * <pre>{@code
 * ModelSet models = ModelSet.of(List.of(Dataset.of(first, y, u)), step, horizon);
 * if (models.explains(0)) { design(models.members()); }
 * }</pre>
 */
public final class ModelSet {
  /** Two and a half standard errors, squared. */
  private static final double ALLOWED_SCORE = 6.25;

  /** A model explains a dataset if its {@link #misfit} is below this. */
  public static final double GREATEST_MISFIT = 0.04;

  /** The factor by which noise may exceed its estimate from a median. More is a jump or a spike. */
  private static final double MEDIAN_ERROR = 1.25;

  private static final int MOST_STRUCTURES = 4;

  /** A step along a curved valley may overshoot the allowed score by this factor. */
  private static final double OVERSHOOT = 2;

  private static final int MOST_RETREATS = 4;
  private static final double STRONGEST_RETREAT = 0.4;

  private final List<FittedModel> fits;
  private final LevenbergMarquardt fitter;
  private final List<ParametricModel> members = new ArrayList<>();

  private ModelSet(List<FittedModel> fits, LevenbergMarquardt fitter) {
    this.fits = fits;
    this.fitter = fitter;
    members.add(best());
    for (FittedModel fit : fits.stream().limit(MOST_STRUCTURES).toList()) {
      double room = fits.get(0).score() + ALLOWED_SCORE - fit.score();
      if (room > 0) {
        if (!members.contains(fit.model())) {
          members.add(fit.model());
        }
        for (double[] standard : fitter.standardSteps(fit.model())) {
          extreme(fit, standard, room).ifPresent(members::add);
          extreme(fit, MathArrays.scale(-1, standard), room).ifPresent(members::add);
        }
      }
    }
  }

  /**
   * Fits the whole family to all datasets at once. The input of the first must move.
   *
   * @param step the time between cells
   * @param horizon about the time in which a response settles, by which the search is seeded
   */
  public static ModelSet of(List<Dataset> data, double step, double horizon) {
    return of(data, step, horizon, UnaryOperator.identity());
  }

  /**
   * Fits part of the family.
   *
   * @param restriction takes any model to one that is allowed, by its structure or pinned values
   */
  public static ModelSet of(
      List<Dataset> data, double step, double horizon, UnaryOperator<ParametricModel> restriction) {
    StructureSearch search =
        new StructureSearch(new LevenbergMarquardt(PredictionError.of(data, step), restriction));
    List<FittedModel> fits = search.all(Scales.of(horizon, data));
    return new ModelSet(fits, search.fitter());
  }

  /**
   * Fits part of the family to one dataset, from a {@link FirstGuess}. Each coefficient is charged
   * as by Schwarz's criterion, since the best model is to be reported as the plant's shape.
   */
  public static ModelSet from(
      ParametricModel guess,
      Dataset data,
      double step,
      UnaryOperator<ParametricModel> restriction) {
    StructureSearch search =
        new StructureSearch(
            new LevenbergMarquardt(PredictionError.of(List.of(data), step), restriction));
    List<FittedModel> fits =
        search.allFrom(restriction.apply(guess)).stream()
            .map(fit -> fit.chargedFor(data.size()))
            .sorted(Comparator.comparingDouble(FittedModel::score))
            .toList();
    if (!data.driftless) {
      return new ModelSet(fits, search.fitter());
    }
    // Drift was no excuse in the fit, but it still makes the model unsure.
    ParametricModel best = fits.get(0).model();
    Dataset drifting = data.knowing(data.pauses, data.still, /* driftless= */ false);
    PredictionError error = PredictionError.of(List.of(drifting), step).withNoiseOf(best);
    return new ModelSet(
        List.of(new FittedModel(best, error.chiSquare(best), fits.get(0).charge())),
        new LevenbergMarquardt(error, restriction));
  }

  /**
   * Returns the set in which the plant also changes along the range of the test, unless the one
   * dataset shows no such change.
   *
   * @param guess as for {@link #from}
   */
  public Optional<ModelSet> withCurves(ParametricModel guess) {
    // A series takes the place of the coefficients that bend a model.
    UnaryOperator<ParametricModel> allowed =
        model -> fitter.restriction().apply(model).straightened().withCurves(model.curveTerms());
    return CurveSearch.of(
            new LevenbergMarquardt(fitter.error(), allowed), guess, best().undisturbed())
        .map(
            search -> {
              // What was taken for a tail, a zero or an upset may have been a curve.
              ModelSet shapes = from(search.underBestCurves(guess), data().get(0), step(), allowed);
              List<FittedModel> ranked =
                  search.rankedWith(
                      shapes.fits.stream().limit(MOST_STRUCTURES).map(FittedModel::model).toList());
              return new ModelSet(ranked, search.fitter());
            });
  }

  /** Returns the chi-square of a quick, plain fit, to compare two readings of the same output. */
  public static double roughChiSquare(List<Dataset> data, double step, double horizon) {
    Seeding seeding =
        new Seeding(
            new LevenbergMarquardt(PredictionError.of(data, step), UnaryOperator.identity()));
    return seeding.rough(seeding.bare(Scales.of(horizon, data))).chiSquare();
  }

  /** Returns the {@link #criterion} of the explanation that the input does nothing. */
  public static double criterionOfNoiseAlone(List<Dataset> data, double step, double horizon) {
    ParametricModel none = new ParametricModel(Scales.of(horizon, data)).withPole(1 / step);
    return criterionOf(none, data, step);
  }

  /** Returns the {@link #criterion} of one model as it is, without a charge. */
  public static double criterionOf(ParametricModel model, List<Dataset> data, double step) {
    PredictionError error = PredictionError.of(data, step).withNoiseOf(model);
    return error.chiSquare(model) + error.logDeterminant();
  }

  /**
   * Returns -2 log likelihood of the best model, less a constant, plus its charge. It compares
   * explanations of the same output by different inputs.
   */
  public double criterion() {
    return fits.get(0).score() + fitter.error().logDeterminant();
  }

  public ParametricModel best() {
    return fits.get(0).model();
  }

  /** Returns the models that stand for the set, the best first. */
  public List<ParametricModel> members() {
    return List.copyOf(members);
  }

  /** Returns the leading structures, the best first, whether the data allow them or not. */
  public List<FittedModel> fits() {
    return fits;
  }

  public List<Dataset> data() {
    return fitter.error().data();
  }

  public double step() {
    return fitter.error().step();
  }

  /** Returns the noise that the best model leaves in a dataset. */
  public NoiseModel noise(int dataset) {
    return fitter.error().noise().get(dataset);
  }

  /** Draws noise and drift like those of the last dataset, for so many cells. */
  public double[] drawNoise(int cells, Random random) {
    return noise(data().size() - 1).draw(best(), step(), cells, random);
  }

  /**
   * Returns the RMS of what the upsets of a dataset did that was not slow against the horizon, as a
   * share of the output's move.
   */
  public double upsetShare(int dataset) {
    ParametricModel undisturbed = best().withUpsets(DoubleStream.empty());
    double frequency = best().scales().frequency();
    double[] effect =
        MathArrays.ebeSubtract(
            fitter.error().unexplained(undisturbed, dataset, frequency),
            fitter.error().unexplained(best(), dataset, frequency));
    return Sums.rms(effect) / Math.abs(data().get(dataset).move());
  }

  /** Tells whether they all agree on which way the plant moves. */
  public boolean agreesOnAction() {
    return members.stream().allMatch(member -> member.action() * best().action() > 0);
  }

  /**
   * Tells whether the best model accounts for a dataset. One with a coefficient at its bound does
   * not, since the family is then too narrow.
   */
  public boolean explains(int dataset) {
    return best().atBound().isEmpty() && misfit(dataset) < GREATEST_MISFIT;
  }

  /**
   * Returns the RMS of what the best model leaves besides white noise and drift that is slow
   * against the horizon, as a share of the output's move.
   */
  public double misfit(int dataset) {
    return misfit(dataset, best().scales().frequency());
  }

  /** Returns it besides drift that is slower than a frequency. */
  public double misfit(int dataset, double frequency) {
    double[] left = unexplained(best(), dataset, frequency);
    // The RMS of the differences errs together with that of the series, and the median does not.
    double[] differences = new double[left.length - 1];
    Arrays.setAll(differences, i -> left[i + 1] - left[i]);
    double median = NoiseModel.whiteDeviation(left);
    double white =
        Math.max(median, Math.min(MEDIAN_ERROR * median, Sums.rms(differences) / Math.sqrt(2)));
    // The noise itself is known only so well, and may not be quite white.
    double variance =
        Math.pow(Sums.rms(left), 2) - (1 + 4 / Math.sqrt(left.length)) * white * white;
    return Math.sqrt(Math.max(0, variance)) / Math.abs(data().get(dataset).move());
  }

  /**
   * Returns a dataset's output less a model's, with its fitted disturbances. For a stable model
   * that is the error of a simulation; an unstable one is held by the measurement.
   */
  public double[] unexplained(ParametricModel model, int dataset) {
    return fitter.error().unexplained(model, dataset, 0);
  }

  /** Returns it but for what is slower than a frequency. */
  public double[] unexplained(ParametricModel model, int dataset, double frequency) {
    return fitter.error().unexplained(model, dataset, frequency);
  }

  /** Returns the standard error of each of some figures of the best model. */
  public double[] standardErrors(List<ToDoubleFunction<ParametricModel>> figures) {
    return figures.stream().mapToDouble(fitter.standardErrors(best(), 0)).toArray();
  }

  /** Returns them, allowing for misfit that lasts about as long as the apparent dead time. */
  public double[] robustErrors(List<ToDoubleFunction<ParametricModel>> figures) {
    int block = 1 + (int) (best().apparentDelay() / step());
    return figures.stream().mapToDouble(fitter.standardErrors(best(), block)).toArray();
  }

  private Optional<ParametricModel> extreme(FittedModel fit, double[] standard, double room) {
    double multiple = Math.sqrt(room);
    for (int i = 0; i < MOST_RETREATS; i++) {
      ParametricModel moved = fitter.moved(fit.model(), standard, multiple);
      double rise = fitter.error().chiSquare(moved) - fit.chiSquare();
      if (rise <= OVERSHOOT * room) {
        return Optional.of(moved);
      }
      multiple *=
          rise > 0 ? Math.max(STRONGEST_RETREAT, Math.sqrt(room / rise)) : STRONGEST_RETREAT;
    }
    return Optional.empty();
  }
}
