package pid.core.internal.sim.ideal;

import java.util.Arrays;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The coefficients of DOP853 (Hairer, Norsett and Wanner, Solving Ordinary Differential Equations
 * I, II.10). Zeros are left out: each list of weights comes with the stages that it weighs.
 */
final class Tableau {
  static final int STAGES = 12;

  /** The time of each stage, as a fraction of the step. */
  static final double[] TIMES = new double[STAGES];

  /** For each stage, the earlier ones on which it depends, and their weights. */
  static final int[][] SOURCES = new int[STAGES][];

  static final double[][] WEIGHTS = new double[STAGES][];

  /** The stages that enter the result, by rising time. Only these need the running cost. */
  static final int[] NODES = {0, 6, 7, 5, 9, 8, 10, 11};

  /** The weights of the nodes in the result. */
  static final double[] RESULT = new double[NODES.length];

  /** The weights of the nodes in the error of the embedded formula of order 5. */
  static final double[] FINE = {
    0.01312004499419488, -0.4957589496572502, 1.6643771824549864, -1.2251564463762044,
    0.3341791187130175, -0.35032884874997366, 0.08192320648511571, -0.022355307863886294
  };

  /** The same for the formula of order 3. */
  static final double[] COARSE = {
    -0.18980075407240762, 1.8915178993145003, -5.801203960010585, 4.450312892752409,
    -0.1521609496625161, -0.4226823213237919, 0.20136540080403034, 0.02265179219836082
  };

  static {
    DormandPrince853Integrator source = new DormandPrince853Integrator(0, 1, 1, 1);
    System.arraycopy(source.getC(), 0, TIMES, 1, STAGES - 1);
    double[][] matrix = source.getA();
    for (int stage = 0; stage < STAGES; stage++) {
      int[] sources = new int[stage];
      double[] weights = new double[stage];
      int count = 0;
      for (int earlier = 0; earlier < stage; earlier++) {
        if (matrix[stage - 1][earlier] != 0) {
          sources[count] = earlier;
          weights[count++] = matrix[stage - 1][earlier];
        }
      }
      SOURCES[stage] = Arrays.copyOf(sources, count);
      WEIGHTS[stage] = Arrays.copyOf(weights, count);
    }
    double[] result = source.getB();
    for (int node = 0; node < NODES.length; node++) {
      RESULT[node] = result[NODES[node]];
    }
  }

  private Tableau() {}

  static boolean isNode(int stage) {
    return stage == 0 || stage >= 5;
  }
}
