package pid.ident.fit;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.ident.ProcessModel;
import pid.core.ident.TuningOptions;
import pid.core.text.Numbers;

/** How much gentler the gains will be than the fitted model alone would have them, and why. */
record Caution(ProcessModel model, ParameterRanges ranges, Samples samples, double quiet) {
  /** Gains that are gentler by less than this factor need no word. */
  private static final double MUCH = 1.5;

  /** A model with next to no dead time would bear any gain, so a greater factor means nothing. */
  private static final int MOST = 10;

  /** A reason for caution, with the integral gain that the loop could have without it. */
  private record Reason(double ki, String text) {}

  /** Returns it in words, where the factor is large. */
  Optional<String> describe(boolean mayBeUnstable) {
    double cautious = ki(true, true, true, quiet);
    double bold = ki(false, false, false, Double.POSITIVE_INFINITY);
    if (!(cautious > 0 && bold > MUCH * cautious)) {
      return Optional.empty();
    }
    String steps =
        mayBeUnstable
            ? "several steps of the setpoint, of %s"
                .formatted(Numbers.brief(Samples.range(samples.outputs), 2))
            : "several steps of the input, of %s".formatted(Numbers.brief(samples.span(), 2));
    Reason chief =
        Stream.of(
                new Reason(
                    ki(false, true, true, quiet),
                    "the log allows many models; a test with %s, each held until the output settles, would remove that"
                        .formatted(steps)),
                new Reason(
                    ki(true, false, true, quiet),
                    "one controller must suit the process everywhere; a schedule would remove that, or a test near one operating point for that point"),
                new Reason(
                    ki(true, true, false, quiet),
                    "up to %s s of dead time may hide between two rows; a test whose moves are logged within %s s would remove that"
                        .formatted(
                            Numbers.brief(ranges.row, 2), Numbers.brief(ranges.row / 10, 1))),
                new Reason(
                    ki(true, true, true, Double.POSITIVE_INFINITY),
                    "the sensor's noise would shake the input; no test removes that, but a filter or a higher noise_gain does"))
            .max(Comparator.comparingDouble(Reason::ki))
            .orElseThrow();
    return Optional.of(
        "caution makes the integral gain %s times gentler than the model alone needs, chiefly as %s"
            .formatted(
                bold > MOST * cautious
                    ? "over " + MOST
                    : "about " + Numbers.brief(bold / cautious, 2),
                chief.text()));
  }

  private double ki(boolean scatter, boolean curve, boolean rows, double noiseGain) {
    return LoopSizing.of(
            model,
            ranges.gain(scatter, curve),
            ranges.delay(scatter, curve, rows),
            TuningOptions.USUAL.ms(),
            noiseGain,
            samples.seen())
        .map(sizing -> sizing.design().ki())
        .orElse(0.0);
  }
}
