package pid.optimizers.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Models a cost as the greater of two smooth functions. The worst of several scenarios is such a
 * cost, and so is one with a term like |e(T)|. The optimum then tends to lie in the crease where
 * the two meet, along which a smooth model only creeps.
 */
public final class CreaseFinder {
  private static final int MOST_FLIPS = 6;
  private static final int FEWEST_ON_A_SIDE = 4;
  private static final double NUDGE = 1e-5;

  /** Choosing sides flatters the likelihood, so each observation has to gain this much. */
  private static final double PENALTY_PER_POINT = 0.3;

  private final KrigingFitter fitter;
  private @Nullable Kriging last;

  public CreaseFinder(int size) {
    fitter = new KrigingFitter(size, /* noisy= */ false);
  }

  /** Returns a two-sided model of a smooth model's data if that explains them clearly better. */
  public Kriging improve(Kriging smooth) {
    List<Observation> split = splitBySlope(smooth);
    Kriging model = sort(last == null ? fitter.fit(split) : last.with(split));
    if (last != null) {
      Kriging before = last;
      Kriging kept =
          sort(before.with(smooth.data().stream().map(each -> place(each, before)).toList()));
      model = kept.likelihood() > model.likelihood() ? kept : model;
    }
    model = fitter.fit(model.data());
    last = model;
    int size = model.data().size();
    long side = model.data().stream().filter(Observation::side).count();
    boolean better = model.likelihood() > smooth.likelihood() + PENALTY_PER_POINT * size;
    return better && Math.min(side, size - side) >= FEWEST_ON_A_SIDE ? model : smooth;
  }

  /** The two sides of a crease slope in opposite ways. */
  private static List<Observation> splitBySlope(Kriging smooth) {
    List<double[]> slopes = smooth.data().stream().map(each -> slope(smooth, each)).toList();
    double[] across = new double[slopes.get(0).length];
    for (double[] slope : slopes) {
      double length = Math.sqrt(Vectors.dot(slope, slope)) + Double.MIN_NORMAL;
      across = Vectors.plus(across, Math.copySign(1 / length, Vectors.dot(across, slope)), slope);
    }
    List<Observation> split = new ArrayList<>();
    for (int i = 0; i < slopes.size(); i++) {
      split.add(smooth.data().get(i).on(Vectors.dot(across, slopes.get(i)) > 0));
    }
    return split;
  }

  private static double[] slope(Kriging smooth, Observation at) {
    double[] point = smooth.warping().point(at.fractions());
    return Vectors.gradient(x -> smooth.mean(x, false), point, smooth.mean(point, false), NUDGE);
  }

  private static Observation place(Observation each, Kriging model) {
    double[] point = model.warping().point(each.fractions());
    KrigingPrediction one = model.predict(point, true);
    KrigingPrediction other = model.predict(point, false);
    return each.on(one.explains(each.value(), other) > other.explains(each.value(), one));
  }

  /** Moves observations to the side that predicts them better, the clearest case first. */
  private static Kriging sort(Kriging first) {
    Kriging model = first;
    for (int flips = 0; flips < MOST_FLIPS; flips++) {
      List<Observation> data = new ArrayList<>(model.data());
      List<KrigingPrediction> own = model.leaveOneOut();
      int worst = -1;
      double most = 0;
      for (int i = 0; i < data.size(); i++) {
        Observation each = data.get(i);
        KrigingPrediction other =
            model.predict(model.warping().point(each.fractions()), !each.side());
        double gain =
            other.explains(each.value(), own.get(i)) - own.get(i).explains(each.value(), other);
        if (gain > most) {
          most = gain;
          worst = i;
        }
      }
      if (worst < 0) {
        break;
      }
      data.set(worst, data.get(worst).on(!data.get(worst).side()));
      model = model.with(data);
    }
    return model;
  }
}
