package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pid.core.network.TunedController;
import pid.core.text.Numbers;

/**
 * Words what was chosen for the user: the horizon, and the limits on Ms and on noise.
 *
 * @param asked the limits before the search
 * @param kept those that it settled on
 */
record NetworkChoices(
    NetworkReader read, NetworkLimits asked, NetworkLimits kept, NetworkRuns runs) {
  List<String> notes() {
    List<String> notes = new ArrayList<>(read.notes);
    if (!read.horizonStated) {
      notes.add(
          "Chose a horizon of %s; set horizon in [experiment] to change it."
              .formatted(Numbers.brief(runs.network().experiment().horizon())));
    }
    asked
        .chosenNoise()
        .forEach(
            (loop, rms) ->
                notes.add(
                    "Chose input_noise = %s for %s, as the most RMS that the noise may cause in its output; set it in its requirements for a quieter or a faster loop."
                        .formatted(Numbers.brief(rms), name(loop))));
    return notes;
  }

  List<String> warnings(List<TunedController> controllers) {
    List<String> warnings = new ArrayList<>(read.warnings);
    if (!read.horizonStated
        && read.models.isStable(controllers)
        && !runs.untilEnded(controllers).equals(Optional.of(runs))) {
      warnings.add(
          "The cost grows for as long as the response is followed, so it is that of the chosen horizon. State one in [experiment].");
    }
    for (int loop : read.models.allLoops()) {
      if (!kept.ms(loop).equals(asked.ms(loop))) {
        warnings.add(
            "This plant leaves %s no room for the usual Ms of %s, so its limit was raised. Set its ms to change that."
                .formatted(name(loop), NetworkLimits.USUAL_MS));
      }
      if (asked.chosenNoise().containsKey(loop) && !kept.chosenNoise().containsKey(loop)) {
        warnings.add(
            "The chosen input_noise of %s gave way to the requirements. State it, to say what you accept."
                .formatted(name(loop)));
      }
    }
    return warnings;
  }

  private String name(int loop) {
    return read.loops.get(loop).loop().name();
  }
}
