package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.ident.fit.Logs.firstOrder;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import pid.core.ident.Column;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.MatrixFit;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.ident.TuningOptions;

/** Logs of two inputs. Each expected value is one of the process that made the log. */
class SeveralSignalsTest {
  private static final Fitter FITTER = new LeastSquaresFitter();
  private static final double[] TIMES = Logs.seconds(400);
  private static final DoubleUnaryOperator FIRST = t -> t < 20 || t >= 220 ? 30 : 40;
  private static final DoubleUnaryOperator SECOND = t -> t < 120 || t >= 320 ? 50 : 45;
  private static final DoubleUnaryOperator NONE = t -> 0;

  private static Recording log(
      DoubleUnaryOperator first, DoubleUnaryOperator second, String name, double[] y) {
    Column other = new Column(4, "v", Series.of(DoubleStream.of(TIMES).map(second).toArray()));
    var columns = new HashMap<>(Logs.of(TIMES, first, y).columns());
    columns.put(Role.OUTPUT, new Column(3, name, Series.of(y)));
    return new Recording(
        "test.csv",
        columns,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of(),
        List.of(),
        List.of(other));
  }

  /** Rests at 40. */
  private static double[] output(
      DoubleUnaryOperator fromFirst, DoubleUnaryOperator fromSecond, int seed) {
    double[] sum =
        MathArrays.ebeAdd(
            Logs.respond(TIMES, FIRST, fromFirst), Logs.respond(TIMES, SECOND, fromSecond));
    return Logs.noisy(sum, 0.05, 0.5, seed);
  }

  private static MatrixFit fit(DoubleUnaryOperator second, double[] one, double[] two) {
    return FITTER.fitMatrix(
        List.of(log(FIRST, second, "y", one), log(FIRST, second, "z", two)), FitOptions.AUTO);
  }

  private static void assertRefused(MatrixFit fit, String reason) {
    assertThatThrownBy(() -> FITTER.problemFile(fit, TuningOptions.USUAL))
        .hasMessageContaining(reason);
  }

  @Test
  void findsThePathsThatExistAndPairsThemAcross() {
    MatrixFit fit =
        fit(
            SECOND,
            output(NONE, firstOrder(-2, 15, 3.5), 1),
            output(Logs.twoLags(1.5, 25, 8, 2), firstOrder(0.8, 30, 9), 2));
    MatrixFit.Output one = fit.outputs().get(0);
    assertThat(one.paths()).hasSize(1);
    assertThat(one.pairedWith().orElseThrow().input()).isEqualTo(1);
    assertThat(one.paths().get(0).gain().contains(-2)).isTrue();
    assertThat(one.paths().get(0).delay().contains(3.5)).isTrue();
    assertThat(one.rest()).isCloseTo(45, within(0.05));
    MatrixFit.Output two = fit.outputs().get(1);
    assertThat(two.pairedWith().orElseThrow().model().lag())
        .isCloseTo(Math.sqrt(25 * 8), withinPercentage(5));
    assertThat(two.paths().get(1).model().gain()).isCloseTo(0.8, withinPercentage(3));
  }

  @Test
  void aPathThatRingsIsFoundAndGetsADerivativeAndALimitOnNoise() {
    MatrixFit fit =
        fit(
            SECOND,
            output(Logs.ringing(1, 6, 0.3, 2), firstOrder(0.4, 20, 5), 1),
            output(NONE, firstOrder(2, 9, 1), 2));
    assertThat(fit.outputs().get(0).paths().get(0).model().damping())
        .isCloseTo(0.3, withinPercentage(5));
    assertThat(FITTER.problemFile(fit, TuningOptions.USUAL))
        .contains(
            "terms = \"pid\"",
            "requirements = { input_noise = ",
            "noise = { y1_loop = 0.03",
            "scan every");
  }

  @Test
  void aLevelRestsWhereTheLogBegan() {
    MatrixFit fit =
        fit(SECOND, output(Logs.ramp(0.01, 2, 3), NONE, 1), output(NONE, firstOrder(2, 9, 1), 2));
    assertThat(fit.restingInputs()).containsExactly(30.0, 50.0);
    assertThat(fit.outputs().get(0).rest()).isCloseTo(40, within(0.1));
  }

  @Test
  void anOutputThatOnlyWandersYieldsNoFile() {
    double[] wandering = Logs.noisy(new double[TIMES.length], 1, 0.99, 5);
    assertRefused(
        fit(SECOND, output(firstOrder(1, 15, 3), NONE, 1), wandering), "the output \"z\"");
  }

  @Test
  void inputsThatMoveTogetherYieldNoFile() {
    double[] one = output(firstOrder(1, 15, 3), NONE, 1);
    assertRefused(
        fit(t -> 2 * FIRST.applyAsDouble(t), one, output(firstOrder(2, 9, 1), NONE, 2)),
        "cannot be told apart");
  }

  @Test
  void outputsThatOneInputMovesYieldNoFile() {
    double[] one = output(firstOrder(1, 15, 3), NONE, 1);
    assertRefused(fit(SECOND, one, output(firstOrder(2, 9, 1), NONE, 2)), "independently");
  }

  @Test
  void optionsThatDoNotSuitSeveralOutputsAreRefused() {
    Recording one = log(FIRST, SECOND, "y", output(firstOrder(1, 15, 3), NONE, 1));
    Recording two = log(FIRST, SECOND, "z", output(NONE, firstOrder(2, 9, 1), 2));
    Recording idle = log(FIRST, NONE, "z", output(firstOrder(2, 9, 1), NONE, 2));
    Recording busy = log(FIRST, Math::sin, "z", output(firstOrder(2, 9, 1), NONE, 2));
    FitOptions pinned = new FitOptions(Optional.empty(), Map.of("delay", 0.0));
    assertThatThrownBy(() -> FITTER.fitMatrix(List.of(one, two), pinned))
        .hasMessageContaining("--pin are for one output");
    Map.of(
            List.of(one, one), "give each column once",
            List.of(one, two, idle), "an --input for each",
            List.of(idle, one), "never moves",
            List.of(busy, one), "give --open-loop")
        .forEach(
            (logs, cause) ->
                assertThatThrownBy(() -> FITTER.fitMatrix(logs, FitOptions.AUTO))
                    .hasMessageContaining(cause));
  }

  @Test
  void anotherInputThatIsOnFromTheFirstRowIsNoWarmUp() {
    DoubleUnaryOperator early = t -> t < 250 ? 60 : 20;
    DoubleUnaryOperator late = Logs.step(120, 40);
    DoubleUnaryOperator cross = Logs.twoLags(0.2, 60, 15, 0);
    double[] y =
        MathArrays.ebeAdd(
            Logs.respond(TIMES, late, Logs.twoLags(0.5, 60, 15, 0)),
            Logs.respond(TIMES, early, cross));
    y =
        MathArrays.ebeAdd(
            y, DoubleStream.of(TIMES).map(t -> 60 * cross.applyAsDouble(t)).toArray());
    Fit fit = FITTER.fit(log(late, early, "y", Logs.noisy(y, 0.05, 0, 1)), FitOptions.AUTO);
    assertThat(fit.allWarnings()).noneMatch(text -> text.contains("warming up"));
    assertThat(fit.model().gain()).isCloseTo(0.5, withinPercentage(5));
  }
}
