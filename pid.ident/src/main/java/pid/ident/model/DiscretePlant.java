package pid.ident.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ParametricModel} under an input that is held for each step. It is exact, with any dead
 * time: a moving sum of the inputs passes two stable sections of second order, and then the slow
 * poles.
 */
public final class DiscretePlant {
  /** Added to what decays, it spares slow subnormal arithmetic. */
  static final double TINY = 1e-100;

  /** A step's drive has settled when it is this near to its end, as a share. */
  private static final double SETTLED = 1e-5;

  /** Those of {@link ParametricModel#slowPoles} in z, and 0 for each that is lacking. */
  final double[] slow = new double[2];

  final ModelCurves curves;

  private final ParametricModel model;
  private final double step;
  private final double[] numerator;
  private final int wholeDelay;

  // Each section is 1 / (1 - sum / z + product / z^2).
  private final double firstSum;
  private final double firstProduct;
  private final double secondSum;
  private final double secondProduct;

  public DiscretePlant(ParametricModel model, double step) {
    this.model = model;
    this.step = step;
    curves = new ModelCurves(model);
    SectionChain chain = new SectionChain(model.without(Coefficient.VALVE_LAG));
    double[][] transition = chain.transition(step);
    int slowPoles = model.slowPoles().length;
    for (int i = 0; i < slowPoles; i++) {
      int state = chain.order - slowPoles + i;
      slow[i] = transition[state][state];
    }
    int at = model.has(Coefficient.TAIL) ? 1 : 0;
    double tail = at == 1 ? transition[0][0] : 0;
    double lag = transition[at][at];
    int lags = model.equalLags();
    if (model.has(Coefficient.INERTIA)) {
      firstSum = lag + transition[at + 1][at + 1];
      firstProduct =
          lag * transition[at + 1][at + 1] - transition[at][at + 1] * transition[at + 1][at];
    } else {
      firstSum = Math.min(2, lags) * lag;
      firstProduct = lags > 1 ? lag * lag : 0;
    }
    secondSum = tail + (lags > 2 ? lag : 0);
    secondProduct = lags > 2 ? tail * lag : 0;
    double delay = model.time(Coefficient.DELAY) / step;
    wholeDelay = (int) delay;
    numerator = numerator(chain, transition, (1 + wholeDelay - delay) * step);
  }

  /** The response to a pulse, times the denominator, ends after as many terms as that has. */
  private double[] numerator(SectionChain chain, double[][] transition, double firstPart) {
    double[][] part = chain.transition(firstPart);
    double[] state = new double[chain.order + 1];
    for (int i = 0; i < state.length; i++) {
      state[i] = part[i][chain.order];
    }
    double[] terms = new double[chain.order + 1];
    double before = 0;
    for (int k = 0; k < terms.length; k++) {
      double now = Sums.dot(chain.output, state);
      terms[k] = now - before;
      before = now;
      double[] next = new double[state.length];
      for (int i = 0; i < state.length; i++) {
        next[i] = Sums.dot(transition[i], state);
      }
      state = next;
    }
    multiply(terms, firstSum, firstProduct);
    multiply(terms, secondSum, secondProduct);
    multiply(terms, slow[0] + slow[1], slow[0] * slow[1]);
    return terms;
  }

  /** Multiplies a series by 1 - sum / z + product / z^2, in place. */
  private static double[] multiply(double[] series, double sum, double product) {
    double last = 0;
    double older = 0;
    for (int k = 0; k < series.length; k++) {
      double now = series[k];
      series[k] = now - sum * last + product * older;
      older = last;
      last = now;
    }
    return series;
  }

  /** Returns what must drive the slow poles for them to give an output. */
  double[] driveOf(double[] output) {
    return multiply(output.clone(), slow[0] + slow[1], slow[0] * slow[1]);
  }

  /** Returns what drives the slow poles under some flows. It stays bounded for any plant. */
  double[] driveBy(double[] flows) {
    double[] drive = new double[flows.length];
    for (int j = 0; j < numerator.length; j++) {
      int shift = 1 + wholeDelay + j;
      double weight = numerator[j];
      for (int k = shift; k < drive.length; k++) {
        drive[k] += weight * flows[k - shift];
      }
    }
    return throughLags(drive);
  }

  /** Returns it where each change of the flows travels at the speed that a dataset then has. */
  double[] driveAlong(Dataset dataset, double[] flows) {
    if (!curves.variesTransport()) {
      return driveBy(flows);
    }
    int size = flows.length;
    double[] unit = new double[size + 1];
    Arrays.fill(unit, 1);
    double[] response = driveBy(unit);
    int settled = size;
    double end = response[size];
    while (settled > 1 && Math.abs(response[settled - 1] - end) < SETTLED * Math.abs(end)) {
      settled--;
    }
    double[] drive = new double[size];
    double[] arrived = new double[size + 1];
    for (int move = 0; move < size; move++) {
      double change = flows[move] - (move == 0 ? 0 : flows[move - 1]);
      if (change != 0) {
        double speed = curves.transport(dataset.input()[move], dataset.output()[move]);
        int k = move + 1;
        // A cell's drive is that of the middle of the step before it.
        for (double age = (1 + speed) / 2; k < size && age < settled; age += speed) {
          int whole = (int) age;
          drive[k++] +=
              change * (response[whole] + (age - whole) * (response[whole + 1] - response[whole]));
        }
        arrived[k] += change * end;
      }
    }
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += arrived[k];
      drive[k] += sum;
    }
    return drive;
  }

  /** Returns the flows that a dataset's input and load cause, less that at rest. */
  double[] flows(Dataset dataset) {
    return new Valve(model, curves, dataset.restingInput(), step)
        .flows(dataset.input(), dataset.load);
  }

  /** Leaves of a drive what friction does. */
  void resist(double[] drive) {
    Friction friction = friction();
    for (int k = 0; friction != null && k < drive.length; k++) {
      drive[k] = friction.resist(drive[k]);
    }
  }

  /** Returns the drive that a steady flow of 1 gives in the end. */
  double steadyDrive() {
    return Arrays.stream(numerator).sum()
        / ((1 - firstSum + firstProduct) * (1 - secondSum + secondProduct));
  }

  private @Nullable Friction friction() {
    return model.has(Coefficient.FRICTION) ? new Friction(model, slow[0], steadyDrive()) : null;
  }

  /** Passes a series through the stable sections, in place. */
  double[] throughLags(double[] series) {
    double first = 0;
    double firstBefore = 0;
    double second = 0;
    double secondBefore = 0;
    for (int k = 0; k < series.length; k++) {
      double one = series[k] + TINY - firstProduct * firstBefore + firstSum * first;
      firstBefore = first;
      first = one;
      double two = one - secondProduct * secondBefore + secondSum * second;
      secondBefore = second;
      second = two;
      series[k] = two;
    }
    return series;
  }

  /** Begins a run of at most so many steps, from rest. The model has no {@link Nonlinearity}. */
  public Motion from(double input, double output, int steps) {
    return new Motion(input, output, steps);
  }

  /** The plant in one run. */
  public final class Motion {
    private final Valve valve;
    private final @Nullable Friction friction = friction();
    private final double level;
    private final double[] flows;
    private int now;
    private double first;
    private double firstBefore;
    private double second;
    private double secondBefore;
    private double inner;
    private double straight;
    private double output;

    private Motion(double input, double output, int steps) {
      valve = new Valve(model, curves, input, step);
      level = output;
      this.output = output;
      straight = curves.storage.at(output);
      flows = new double[steps + wholeDelay + numerator.length];
    }

    /** Holds an input and a load for one step, and returns the output at its end. */
    public double advance(double input, double load) {
      int newest = now++ + numerator.length - 1;
      flows[newest + wholeDelay] = valve.follow(input) + load;
      double one = TINY - firstProduct * firstBefore + firstSum * first;
      for (int j = numerator.length - 1; j >= 0; j--) {
        one += numerator[j] * flows[newest - j];
      }
      firstBefore = first;
      first = one;
      double two = one - secondProduct * secondBefore + secondSum * second;
      secondBefore = second;
      second = two;
      inner = slow[1] * inner + (friction == null ? two : friction.resist(two));
      straight += inner - (1 - slow[0]) * (output - level);
      output = curves.storage.inverse(straight);
      return output;
    }
  }
}
