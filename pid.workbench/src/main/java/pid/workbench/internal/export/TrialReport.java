package pid.workbench.internal.export;

import java.util.List;
import java.util.Optional;
import pid.core.sim.Simulator;
import pid.workbench.export.Sheet;

/**
 * What a trial of devices on the model found.
 *
 * @param verdict empty where none would be sound
 */
record TrialReport(Optional<Sheet.Trial> verdict, List<String> notes, List<String> warnings) {
  static final TrialReport TOO_LONG =
      notTried(
          "not tried, since the experiment lasts more than %s of its cycles"
              .formatted(Simulator.MOST_SAMPLES));

  static TrialReport notTried(String note) {
    return new TrialReport(Optional.empty(), List.of(note), List.of());
  }

  /** Reports gains that fail under the tuned controller already. */
  static TrialReport ofFailure(TrialResponse designed) {
    return new TrialReport(
        Optional.empty(),
        List.of(),
        List.of(
            "On the model these gains fail as they are: %s. Run check on them."
                .formatted(designed.response().outcome().failure())));
  }

  void addTo(Worksheet sheet) {
    verdict.ifPresent(sheet::tried);
    notes.forEach(sheet::note);
    warnings.forEach(sheet::warn);
  }
}
