package pid.regions.robust;

import java.util.ArrayList;
import java.util.List;
import pid.core.Settings;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.loop.Requirement;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.regions.probed.Bandwidth;

/** The limits of the robust region besides that on Ms. */
record OtherLimits(Settings settings, Loop loop, LoopAnalysis analysis) {
  OtherLimits {
    if (settings.has(RobustRegion.NOISE_GAIN) && loop.controller().hasPureDerivative()) {
      throw settings.invalid(
          RobustRegion.NOISE_GAIN,
          "an unfiltered derivative has infinite noise gain; under [controller], add filter, or set terms = \"pi\"");
    }
  }

  OtherLimits under(Controller other, LoopAnalysis refiltered) {
    return new OtherLimits(settings, loop.under(other), refiltered);
  }

  /** Returns the limit on the noise gain, if there is one. */
  List<Inequality> noise() {
    return settings.find(RobustRegion.NOISE_GAIN).stream()
        .map(
            most ->
                new Inequality(
                    "noise gain < " + Numbers.brief(most),
                    gains -> most - loop.controller().noiseGain(gains)))
        .toList();
  }

  List<Inequality> all() {
    List<Inequality> limits = new ArrayList<>(noise());
    double ms =
        loop.requirements()
            .limit(Requirement.MS)
            .orElse(settings.find(RobustRegion.MS).orElse(RobustRegion.USUAL_MS));
    HighFrequencyGain.limit(analysis.loops(), loop.controller(), ms).ifPresent(limits::add);
    double most =
        Math.min(
            settings.find(Bandwidth.KEY).orElse(Double.POSITIVE_INFINITY),
            Bandwidth.highestResolved(loop));
    if (Double.isFinite(most)) {
      limits.add(Bandwidth.limit(analysis, most));
    }
    return limits;
  }
}
