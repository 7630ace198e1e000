package pid.ident.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.util.MathArrays;
import pid.ident.model.Coefficient;
import pid.ident.model.ModelSet;
import pid.ident.model.ParametricModel;

/** The models that one reading of a log allows. Explanations compete by {@link #criterion}. */
record Explanation(EvenLog cells, ParametricModel guess, ModelSet models) {
  /** The family fits about so many sizes of a start that is not at rest, and charges for none. */
  private static final int FREE_RESPONSES = 3;

  /** A lead in the criterion of this size is very strong evidence (Kass and Raftery, 1995). */
  static final double DECISIVE = 10;

  static Explanation of(
      EvenLog cells, ParametricModel guess, UnaryOperator<ParametricModel> allowed) {
    return new Explanation(cells, guess, ModelSet.from(guess, cells.data, cells.step, allowed));
  }

  ParametricModel best() {
    return models.best();
  }

  /** Tells whether a step that nobody logged explains a late or sudden move, as it could any. */
  boolean leansOnAGuess() {
    boolean sudden =
        settles() && best().pole() * cells.step > 1 && best().time(Coefficient.LAG) < cells.step;
    return cells.reading.before().isPresent()
        && cells.log.inputBefore().isEmpty()
        && (sudden || best().time(Coefficient.DELAY) > cells.samples.end() / 4);
  }

  /**
   * Tells whether the output leaves the first row at under half its mean speed up to the test. It
   * was then at rest, for what was already on the move only slows down.
   */
  boolean gathersSpeed() {
    double[] output = simulated(best());
    int onset = cells.data.first();
    return 2 * (output[1] - output[0]) * onset / (output[onset] - output[0]) < 1;
  }

  boolean settles() {
    return best().integrators() == 0 && best().pole() >= 0;
  }

  /**
   * Returns what the best model leaves besides noise and drift, as a share of the output's range.
   */
  double misfit() {
    return models.misfit(0, Math.max(best().scales().frequency(), driftFrequency()));
  }

  /** Any load drives a process that does not settle far away, so its model is held by the log. */
  private double driftFrequency() {
    return settles() ? 0 : models.noise(0).load() / cells.step;
  }

  /** Returns the Bayesian information criterion. Less is better. */
  double criterion() {
    int free = cells.reading.still() ? 0 : cells.data.atRest() ? 1 : FREE_RESPONSES;
    // The first cell before a log only repeats its first row.
    double repeated =
        cells.reading.before().isPresent() ? Math.log(models.noise(0).deviation()) : 0;
    return models.criterion() + free * Math.log(cells.data.size()) - 2 * repeated;
  }

  /** Returns by how much it beats the explanation that the input does nothing. */
  double leadOverNoise() {
    return ModelSet.criterionOfNoiseAlone(
            List.of(cells.data), cells.step, best().scales().horizon())
        - models.criterion();
  }

  /** Returns by how much it beats the explanation that only a load moves the same poles. */
  double leadOverNoGain() {
    return ModelSet.criterionOf(best().withGain(0), List.of(cells.data), cells.step)
        - models.criterion();
  }

  /** Returns the time constant of the main pole, or 0 if it has none that decays. */
  double lag() {
    return best().pole() > 0 ? 1 / best().pole() : 0;
  }

  /**
   * Tells whether the best model leaves over half of what is not white noise to be called drift.
   */
  boolean leavesMostToDrift() {
    double[] left = models.unexplained(best(), 0, driftFrequency());
    double noise = Samples.noiseVariance(left);
    return 2 * (Samples.variance(left) - noise) > Samples.variance(cells.data.output()) - noise;
  }

  /** Returns the variance that the fitted disturbances cause, over that of the model's output. */
  double disturbedShare() {
    double[] whole = simulated(best());
    double[] driven = simulated(best().undisturbed());
    double disturbed = Samples.variance(MathArrays.ebeSubtract(whole, driven));
    return disturbed / Samples.variance(whole);
  }

  /** Returns a model's output in each cell, with its fitted start and disturbances. */
  double[] simulated(ParametricModel model) {
    double[] output = models.unexplained(model, 0, driftFrequency());
    Arrays.setAll(output, cell -> cells.data.output()[cell] - output[cell]);
    return output;
  }
}
