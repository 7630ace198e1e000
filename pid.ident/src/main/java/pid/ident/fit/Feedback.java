package pid.ident.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.ident.Recording;
import pid.core.text.Numbers;
import pid.ident.law.LawRegression;
import pid.ident.law.LawTerms;
import pid.ident.model.Sums;

/**
 * The explanation of a log's input as a controller's reaction to its output. The input's movement
 * is shared out among that reaction, the setpoint, and what no law explains. Where the reaction has
 * it all, the best fit is the controller's inverse, and says nothing of the process.
 */
final class Feedback {
  /** A share of the input's variance counts from here on. */
  private static final double COUNTS = 0.25;

  /** A setpoint tests the loop if it moves through this share of the output's range. */
  private static final double TEST_SHARE = 1 / 3.0;

  /** Gains are shown if they leave less than this share. */
  private static final double EXACT = 0.05;

  /** An on/off or a stepped input has fewer levels than a controller's output. */
  private static final int FEWEST_LEVELS = 13;

  private static final double ROUNDING = 1e-8;
  private static final int MOST_ROWS = 20_000;

  /** The test that is advised lasts so many of the loop's periods or integral times. */
  private static final double TEST_LENGTH = 5;

  private final Recording log;
  private final LoopSignals loop;
  private final LawTerms law;
  private final double unexplained;

  private Feedback(Recording log, LoopSignals loop, LawRegression regression, LawTerms law) {
    this.log = log;
    this.loop = loop;
    this.law = law;
    unexplained = regression.unexplained(law);
  }

  /** Returns the law that explains the input best, if that could be a controller's output. */
  static Optional<Feedback> of(Recording log) {
    LoopSignals loop = new LoopSignals(log);
    if (loop.automatic(loop.input::get).distinct().limit(FEWEST_LEVELS).count() < FEWEST_LEVELS) {
      return Optional.empty();
    }
    LawRegression regression = regression(loop);
    return regression.best().map(law -> new Feedback(log, loop, regression, law));
  }

  private static LawRegression regression(LoopSignals loop) {
    int move =
        IntStream.range(1, loop.size)
            .filter(row -> loop.setpoint(row) != loop.setpoint(row - 1))
            .findFirst()
            .orElse(0);
    int from = Math.max(0, Math.min(loop.size - MOST_ROWS, move - MOST_ROWS / 10));
    int to = Math.min(loop.size, from + MOST_ROWS);
    return new LawRegression(
        IntStream.range(from, to).mapToDouble(loop.time::get).toArray(),
        IntStream.range(from, loop.hasSetpoint() ? to : from).mapToDouble(loop::setpoint).toArray(),
        IntStream.range(from, to).mapToDouble(loop.output::get).toArray(),
        IntStream.range(from, to).mapToDouble(loop.input::get).toArray(),
        row -> !loop.modes.isManual(from + row) && !loop.isAtLimit(from + row));
  }

  /**
   * Tells whether the controller is real, and not the inverse of the process: the output keeps to
   * its setpoint, or the input answers what the process cannot account for, such as noise.
   */
  boolean isInCharge(double[] predicted) {
    return loop.followsSetpoint()
        || (reaction(predicted) * action() > COUNTS && unexplained < 1 - COUNTS);
  }

  /** Returns how closely the input's finest wiggles oppose those that the model leaves. */
  private double reaction(double[] predicted) {
    double[] left = new double[loop.size];
    Arrays.setAll(left, row -> loop.output.get(row) - predicted[row]);
    if (Samples.variance(left) < ROUNDING * Samples.variance(predicted)) {
      return 0;
    }
    double[] innovations = bends(left);
    double[] answers = bends(loop.input.toArray());
    double strongest = 0;
    for (int late = 0; late <= 1; late++) {
      double[] a = Arrays.copyOfRange(innovations, 0, innovations.length - late);
      double[] b = Arrays.copyOfRange(answers, late, answers.length);
      double cosine =
          -Sums.dot(a, b) / (Math.sqrt(Sums.dot(a, a) * Sums.dot(b, b)) + Double.MIN_NORMAL);
      strongest = Math.abs(cosine) > Math.abs(strongest) ? cosine : strongest;
    }
    return strongest;
  }

  private static double[] bends(double[] values) {
    return IntStream.range(2, values.length)
        .mapToDouble(row -> values[row] - 2 * values[row - 1] + values[row - 2])
        .toArray();
  }

  /** Returns the sign of the gain of any process that this controller holds. */
  double action() {
    Gains gains = law.gains();
    return Math.signum(
        gains.kp() + gains.ki() * TEST_LENGTH * (loop.time.get(1) - loop.time.get(0)));
  }

  boolean setpointWasTested() {
    return Samples.range(loop.automatic(loop::setpoint).toArray())
        > TEST_SHARE * Samples.range(loop.automatic(loop.output::get).toArray());
  }

  /** Tells whether anything but the output moved the input. */
  boolean wasTested() {
    return setpointWasTested()
        || loop.modes.hasManualMove()
        || loop.startsInTransient()
        || hidesSetpointStep()
        || unexplained > (loop.followsSetpoint() ? 1 - COUNTS : COUNTS);
  }

  /**
   * A step of a setpoint that was not logged shows as a leap of the input with none of the output.
   */
  private boolean hidesSetpointStep() {
    double interval = loop.time.get(1) - loop.time.get(0);
    double fastest = Math.abs(law.gains().kp() + law.gains().kd() / (law.filter() + interval));
    double far = COUNTS * Samples.range(loop.input.toArray());
    return !loop.hasSetpoint()
        && IntStream.range(2, loop.size)
            .anyMatch(
                row ->
                    Math.abs(loop.input.get(row) - loop.input.get(row - 1))
                        > far + fastest * (outputChange(row) + outputChange(row - 1)));
  }

  private double outputChange(int row) {
    return Math.abs(loop.output.get(row) - loop.output.get(row - 1));
  }

  /** Returns the gains if they explain the input. A term of the wrong sign is noise, and is 0. */
  Optional<Gains> gains() {
    return Optional.of(
            Gains.of(
                Arrays.stream(law.gains().toArray())
                    .map(gain -> gain * action() > 0 ? gain : 0)
                    .toArray()))
        .filter(any -> unexplained < EXACT && !hidesSetpointStep());
  }

  /** Nothing here shows that the process is stable, so the test is one in automatic. */
  BadInputException refuse(String evidence, Optional<String> seen) {
    double length = loop.time.get(loop.size - 1);
    double integralTime =
        law.gains().ki() == 0 ? length : Math.abs(law.gains().kp() / law.gains().ki());
    double timeScale = Math.max(integralTime, Oscillation.period(loop).orElse(length / 50));
    StringBuilder text =
        new StringBuilder(
            "%s: the log shows feedback alone, so no model can be had from it: the input is a controller's reaction to the output%s, and %s. "
                .formatted(
                    log.source(),
                    gains().map(gains -> " (about " + brief(gains) + ")").orElse(""),
                    evidence));
    for (Optional<String> finding : List.of(cycle(), saturation(), seen)) {
      finding.ifPresent(each -> text.append("Also, ").append(each).append(". "));
    }
    text.append(
        "Run a test in automatic: step the setpoint by about %s, as far as the output has moved here; hold it for %s s or until the output settles, then step back"
            .formatted(
                Numbers.brief(Samples.range(loop.output.toArray()), 2),
                Numbers.brief(Math.min(length, TEST_LENGTH * timeScale), 2)));
    return new BadInputException(
        text
            + (loop.followsSetpoint() ? "" : ". If no controller was in charge, give --open-loop"));
  }

  /** Describes a cycle that runs through the whole log. */
  Optional<String> cycle() {
    return Oscillation.period(loop).stream()
        .mapToObj(period -> "the loop cycles every " + Numbers.brief(period, 2) + " s")
        .findFirst();
  }

  Optional<String> saturation() {
    long rows = IntStream.range(0, loop.size).filter(loop::isAtLimit).count();
    return IntStream.range(0, loop.size)
        .filter(loop::isAtLimit)
        .mapToObj(
            first ->
                "the input was saturated in %s%% of the rows, first at %s; the loop is open while it is, so give --output-limits"
                    .formatted(
                        Numbers.brief(100.0 * rows / loop.size, 2),
                        Numbers.brief(loop.input.get(first))))
        .findFirst();
  }

  private static String brief(Gains gains) {
    return "kp %s, ki %s".formatted(Numbers.brief(gains.kp(), 2), Numbers.brief(gains.ki(), 2))
        + (gains.kd() == 0 ? "" : ", kd " + Numbers.brief(gains.kd(), 2));
  }
}
