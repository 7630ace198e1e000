package pid.ident.model;

import static pid.ident.model.Coefficient.BACKLASH;
import static pid.ident.model.Coefficient.DELAY;
import static pid.ident.model.Coefficient.LAG;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A main pole, a lag and a dead time for a dataset whose time scale nobody has stated. */
public final class FirstGuess {
  private static final double HORIZON_RATIO = 12;
  private static final double FEWEST_CELLS = 40;

  /** A response settles within so many times the sum of its time constants. */
  private static final double SETTLING = 8;

  /** Wide dead bands, which pass for dead time and so are not found from a narrow one. */
  private static final double[] BANDS = {0.1, 0.2, 0.3, 0.42};

  private FirstGuess() {}

  /**
   * Returns the guess, on scales whose horizon suits it.
   *
   * @param whole scales whose horizon is the dataset's length
   * @param reverses whether the input turns back, so that a dead band can show
   */
  public static ParametricModel of(Dataset data, double step, Scales whole, boolean reverses) {
    LevenbergMarquardt fitter =
        new LevenbergMarquardt(PredictionError.of(List.of(data), step), UnaryOperator.identity());
    Seeding seeding = new Seeding(fitter);
    List<FittedModel> fits = new ArrayList<>();
    fits.add(fitter.fit(DelayScan.likeliest(data, step, whole).withTime(LAG, step / 2)));
    double least = Math.min(whole.horizon(), FEWEST_CELLS * step);
    for (double horizon = whole.horizon(); horizon >= least; horizon /= HORIZON_RATIO) {
      fits.add(seeding.rough(new ParametricModel(whole.over(horizon))));
    }
    ParametricModel quick =
        new ParametricModel(whole.over(Math.max(least, whole.horizon() / HORIZON_RATIO)));
    for (double band : reverses ? BANDS : new double[0]) {
      fits.add(seeding.rough(quick.with(BACKLASH, band)));
    }
    ParametricModel best = best(fits);
    double timeScale = best.time(DELAY) + best.time(LAG) + 1 / Math.abs(best.pole());
    return rescaled(best, Math.max(least, Math.min(whole.horizon(), SETTLING * timeScale)));
  }

  private static ParametricModel best(List<FittedModel> fits) {
    return fits.stream().min(Comparator.comparingDouble(FittedModel::score)).orElseThrow().model();
  }

  private static ParametricModel rescaled(ParametricModel model, double horizon) {
    ParametricModel same =
        new ParametricModel(model.scales().over(horizon))
            .withPole(model.pole())
            .withTime(DELAY, model.time(DELAY))
            .withTime(LAG, model.time(LAG))
            .withGain(model.gain());
    return model.has(BACKLASH) ? same.with(BACKLASH, model.get(BACKLASH)) : same;
  }
}
