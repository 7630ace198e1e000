package pid.expr.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.core.plant.Dynamics;
import pid.core.plant.Kernel;
import pid.expr.Expr;
import pid.expr.Expr.BinaryOp;
import pid.expr.Expr.UnaryOp;

/** The expected values are StrictMath's. */
class EquationsTest {
  private static final Expr Y = new Expr.Variable("y");
  private static final Expr U = new Expr.Variable("u");
  private static final int LANES = 16;
  private static final double[] SPECIAL = {
    0, 1, -1, 2, -3, 0.5, 1e-310, 1e-20, 700, -740, 800, -800, Double.NaN
  };

  @ParameterizedTest
  @EnumSource(UnaryOp.class)
  void aFunctionIsRightToTheLastFewDigits(UnaryOp op) {
    DoubleUnaryOperator expected =
        switch (op) {
          case NEGATE -> x -> -x;
          case SIN -> StrictMath::sin;
          case COS -> StrictMath::cos;
          case TAN -> StrictMath::tan;
          case TANH -> StrictMath::tanh;
          case ATAN -> StrictMath::atan;
          case EXP -> StrictMath::exp;
          case LOG -> StrictMath::log;
          case SQRT -> StrictMath::sqrt;
          case ABS -> StrictMath::abs;
          case SIGN -> StrictMath::signum;
        };
    check(new Expr.Unary(op, Y), (y, u) -> expected.applyAsDouble(y), 2e-15);
  }

  @ParameterizedTest
  @EnumSource(BinaryOp.class)
  void anOperatorIsRight(BinaryOp op) {
    DoubleBinaryOperator expected =
        switch (op) {
          case ADD -> (a, b) -> a + b;
          case SUBTRACT -> (a, b) -> a - b;
          case MULTIPLY -> (a, b) -> a * b;
          case DIVIDE -> (a, b) -> a / b;
          case POWER -> StrictMath::pow;
          case MIN -> StrictMath::min;
          case MAX -> StrictMath::max;
        };
    check(new Expr.Binary(op, Y, U), expected, op == BinaryOp.POWER ? 1e-12 : 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 3, 7, -1, -2, 0.5, 1.5})
  void aConstantPowerIsRight(double n) {
    check(
        new Expr.Binary(BinaryOp.POWER, Y, new Expr.Constant(n)), (y, u) -> Math.pow(y, n), 1e-13);
  }

  @Test
  void anEquationTooLongForOneMethodIsCutIntoParts() {
    Expr sum = U;
    for (int k = 1; k <= 40; k++) {
      Expr angle = new Expr.Binary(BinaryOp.DIVIDE, Y, new Expr.Constant(k));
      Expr wave = new Expr.Unary(UnaryOp.ABS, new Expr.Unary(UnaryOp.SIN, angle));
      sum = new Expr.Binary(BinaryOp.ADD, sum, wave);
    }
    double expected =
        2 + IntStream.rangeClosed(1, 40).mapToDouble(k -> Math.abs(Math.sin(5.0 / k))).sum();
    assertEquals(expected, valueOf(compile(sum), 5, 2), 1e-13);
    assertLanesAgree(compile(sum), new SplittableRandom(1));

    Signals now = new Signals(1);
    now.y[0] = 5;
    now.u[0] = 2;
    CostFunction cost = Equations.cost(sum, Y, List.of(), List.of("u"), List.of("y"), List.of());
    assertEquals(expected, cost.running(now), 1e-13);
    assertEquals(5, cost.terminal(now));
  }

  @Test
  void aKinkHasAGuardThatIsZeroThere() {
    Dynamics limited = compile(new Expr.Binary(BinaryOp.MIN, U, new Expr.Constant(3)));
    Kernel kernel = limited.kernel().orElseThrow();
    double[] out = new double[kernel.rows()];
    kernel.evaluate(new double[][] {{0}, {0}, {3.25}, {}}, out);
    assertArrayEquals(new double[] {3, 0.25}, out);
    assertFalse(limited.isSmooth());
    assertTrue(compile(new Expr.Unary(UnaryOp.SIN, Y)).isSmooth());
  }

  @Test
  void aHugeAngleStillHasABoundedSine() {
    Dynamics sine = compile(new Expr.Unary(UnaryOp.SIN, Y));
    for (double y = 1e10; y < 1e300; y *= 3.7) {
      assertThat(valueOf(sine, y, 0)).isBetween(-1.000001, 1.000001);
    }
  }

  @Test
  void anUnknownVariableIsRefused() {
    assertThatThrownBy(() -> compile(new Expr.Variable("mass"))).hasMessageContaining("mass");
  }

  @Test
  void theCodeIsCollectedWithItsEquation() throws InterruptedException {
    Lowering lowering = new Lowering(List.of(Y), List.of(List.of("y")));
    WeakReference<Class<?>> code =
        new WeakReference<>(
            new ScalarAssembler(Shape.PLANT, lowering.values()).assemble().getClass());
    for (int i = 0; i < 20 && code.get() != null; i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertNull(code.get());
  }

  private static void check(Expr expression, DoubleBinaryOperator expected, double tolerance) {
    Dynamics compiled = compile(expression);
    SplittableRandom random = new SplittableRandom(7);
    int pairs = SPECIAL.length * SPECIAL.length;
    for (int i = 0; i < 3000; i++) {
      double y = i < pairs ? SPECIAL[i % SPECIAL.length] : anySize(random);
      double u = i < pairs ? SPECIAL[i / SPECIAL.length] : random.nextDouble(-4, 4);
      double want = expected.applyAsDouble(y, u);
      double slack = Double.isFinite(want) ? tolerance * Math.abs(want) + Double.MIN_NORMAL : 0;
      assertEquals(want, valueOf(compiled, y, u), slack, "y = " + y + ", u = " + u);
    }
    assertLanesAgree(compiled, random);
  }

  private static void assertLanesAgree(Dynamics compiled, SplittableRandom random) {
    Kernel wide = compiled.kernel().orElseThrow().widen(LANES).orElseThrow();
    double[] y = Arrays.copyOf(SPECIAL, LANES);
    double[] u = new double[LANES];
    double[] out = new double[wide.rows() * LANES];
    for (int round = 0; round < 10; round++) {
      Arrays.setAll(u, lane -> anySize(random));
      wide.evaluate(new double[][] {y, y, u, {}}, out);
      for (int lane = 0; lane < LANES; lane++) {
        assertEquals(valueOf(compiled, y[lane], u[lane]), out[lane], "y = " + y[lane]);
      }
      Arrays.setAll(y, lane -> anySize(random));
    }
  }

  private static double anySize(SplittableRandom random) {
    return random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-3, 6));
  }

  private static Dynamics compile(Expr f) {
    return Equations.dynamics(List.of(f), List.of("y"), List.of("dy"), List.of("u"), List.of());
  }

  private static double valueOf(Dynamics f, double y, double u) {
    double[] out = new double[1];
    f.evaluate(new double[] {y}, new double[1], new double[] {u}, new double[0], out);
    return out[0];
  }
}
