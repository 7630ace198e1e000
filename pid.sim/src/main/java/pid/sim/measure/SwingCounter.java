package pid.sim.measure;

import pid.sim.model.LoopModel;
import pid.sim.step.Step;
import pid.sim.step.StepObserver;
import pid.sim.step.StepPolynomial;

/** Tells whether a run keeps swinging or growing, in which case its errors may add up. */
public final class SwingCounter implements StepObserver {
  /** The error may travel so many times its peak, in each channel. */
  private static final double MOST_SWINGS = 20;

  /** Motion below this share of the setpoint is rounding. */
  private static final double NOISE = 1e-6;

  /** Its peak may grow by this factor in the second half of the run. */
  private static final double MOST_GROWTH = 100;

  private final int channels;
  private final double halfway;
  private double peakAtHalfway;
  private double travel;
  private double peak;

  public SwingCounter(LoopModel model) {
    channels = model.channels;
    halfway = model.horizon / 2;
  }

  public boolean keepsSwinging() {
    return travel > MOST_SWINGS * channels * peak
        || (peakAtHalfway > 0 && peak > MOST_GROWTH * peakAtHalfway);
  }

  @Override
  public void observe(Step step) {
    for (int channel = 0; channel < channels; channel++) {
      StepPolynomial error = step.error[channel];
      double last = error.last();
      travel += Math.abs(last - error.first());
      double size = Math.abs(last) + NOISE * Math.abs(step.output[channel].first() + error.first());
      peak = size > peak ? size : peak;
    }
    peakAtHalfway = step.time(0) < halfway ? peak : peakAtHalfway;
  }
}
