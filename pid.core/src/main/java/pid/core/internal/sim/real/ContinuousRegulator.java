package pid.core.internal.sim.real;

import java.util.function.Supplier;
import pid.core.Gains;
import pid.core.cost.Signals;
import pid.core.internal.sim.Rig;
import pid.core.loop.Experiment;

/** Its unknowns are each channel's output, then each integral term, then each filter's state. */
final class ContinuousRegulator extends Regulator {
  private static final int MOST_SWEEPS = 50;

  private final int outputs;
  private final int integrals;
  private final int filters;

  ContinuousRegulator(Rig rig, Gains gains, int first) {
    super(rig, gains);
    outputs = first;
    integrals = first + channels;
    filters = first + 2 * channels;
  }

  @Override
  int unknowns() {
    return (filter > 0 ? 3 : 2) * channels;
  }

  @Override
  void begin(Experiment experiment, double[] x) {
    for (int i = 0; i < channels; i++) {
      x[outputs + i] = limits.clamp(0);
      if (filter > 0) {
        x[filters + i] =
            differentiated(0, experiment.initialY().get(i))
                + filter * experiment.initialDy().get(i);
      }
    }
  }

  @Override
  double output(double[] x, int channel) {
    return x[outputs + channel];
  }

  @Override
  void restart(double[] x, boolean sampleDue, Supplier<Signals> measure) {
    boolean settled = Double.isFinite(fastestRate);
    for (int sweep = 0; !settled; sweep++) {
      if (sweep == MOST_SWEEPS) {
        throw Breakdown.algebraicLoop();
      }
      settled = true;
      for (int i = 0; i < channels; i++) {
        double before = x[outputs + i];
        settle(x, i, measure);
        settled &= channels == 1 || Math.abs(x[outputs + i] - before) <= 1e-12 * Math.abs(before);
      }
    }
  }

  @Override
  void residual(double[] x, double[] rates, Signals now, double h, double[] out) {
    for (int i = 0; i < channels; i++) {
      double demand = demand(x, now, i);
      double output = x[outputs + i];
      double shortfall = limits.clamp(demand) - output;
      // Either the output meets the demand, or it moves towards it at the greatest rate.
      double move = h * rates[outputs + i];
      double reach = h * fastestRate;
      out[outputs + i] = Math.max(-reach - move, Math.min(reach - move, shortfall));
      out[integrals + i] =
          h * (rates[integrals + i] - gains.ki() * now.e[i] - tracking * (output - demand));
      if (filter > 0) {
        out[filters + i] =
            filter * rates[filters + i] + x[filters + i] - differentiated(now.e[i], now.y[i]);
      }
    }
  }

  private double demand(double[] x, Signals now, int i) {
    double slope =
        filter > 0 ? (differentiated(now.e[i], now.y[i]) - x[filters + i]) / filter : -now.dy[i];
    return proportional(now, i) + x[integrals + i] + gains.kd() * slope;
  }

  /** The demand may depend on the output at once, so the secant method solves for it. */
  private void settle(double[] x, int i, Supplier<Signals> measure) {
    double output = x[outputs + i];
    double gap = demand(x, measure.get(), i) - output;
    double slope = -1;
    for (int step = 0; Math.abs(gap / slope) > 1e-13 * Math.abs(output); step++) {
      double next = output - gap / slope;
      x[outputs + i] = next;
      double nextGap = demand(x, measure.get(), i) - next;
      if (step > 1
          && Math.abs(nextGap) >= Math.abs(gap)
          && Math.abs(gap) < 1e-9 * (Math.abs(output) + Math.abs(x[integrals + i]))) {
        break;
      } else if (step == MOST_SWEEPS || !Double.isFinite(nextGap)) {
        throw Breakdown.algebraicLoop();
      }
      slope = (nextGap - gap) / (next - output);
      output = next;
      gap = nextGap;
    }
    x[outputs + i] = limits.clamp(output);
  }
}
