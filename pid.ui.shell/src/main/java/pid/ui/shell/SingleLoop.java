package pid.ui.shell;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Table;
import pid.core.loop.Controller;
import pid.core.loop.Tunable;
import pid.core.tuning.Problem;
import pid.workbench.export.Design;

/** A single loop's problem, and the gains that a command was given for it. */
public record SingleLoop(Problem problem, Optional<Gains> gains) {
  /** The keys of a controller that a search, or the device that it was for, may have set. */
  private static final List<String> SEARCHED =
      List.of(
          Tunable.FILTER,
          "filter_ratio",
          Tunable.SETPOINT_WEIGHT,
          Tunable.FEEDFORWARD,
          "derivative",
          "sample_time");

  /**
   * Takes the gains and the controller of a saved result. Typed gains take the place of its own.
   */
  public static SingleLoop of(Problem problem, Path result, Optional<Gains> typed) {
    Design saved = Design.read(result);
    return new SingleLoop(
        inControllerOf(saved, problem), typed.or(() -> Optional.of(saved.gains())));
  }

  /** Returns a problem with all that a search has set in a design's controller. */
  public static Problem inControllerOf(Design saved, Problem problem) {
    Map<String, Object> keys = new LinkedHashMap<>(problem.table("controller").values());
    saved
        .controller()
        .map(Table::values)
        .ifPresent(
            tuned -> {
              keys.keySet().removeAll(SEARCHED.subList(0, SEARCHED.size() - 1));
              SEARCHED.stream()
                  .filter(tuned::containsKey)
                  .forEach(key -> keys.put(key, tuned.get(key)));
            });
    return problem.with("controller", keys);
  }

  public Gains requiredGains() {
    return gains.orElseThrow(
        () ->
            new BadInputException(
                "--kp is missing; give gains as in --kp 8 --ki 2 --kd 5, or a saved result with --result"));
  }

  /** Says what acts for the numbers that say "tune", if there are any. */
  public static void warnOfStandIns(Invocation call, Controller controller, Gains gains) {
    if (!controller.free().isEmpty()) {
      call.warn(
          "the controller says \"tune\", so this is with %s; give the tuned numbers with --result, or in the file"
              .formatted(LoopText.pairs(controller.standIns(gains))));
    }
  }
}
