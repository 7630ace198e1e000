package pid.workbench.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pid.core.Gains;
import pid.core.Origin;
import pid.core.Table;
import pid.core.Values;
import pid.core.form.TimeBase;
import pid.core.loop.Feedforward;
import pid.core.loop.Tunable;
import pid.core.network.LoopReview;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.plant.Units;
import pid.core.tuning.Problem;

/**
 * Several loops that are to be installed.
 *
 * @param loops an outer loop before its inner one
 * @param closingOrder the names of the loops to put in automatic at each step
 * @param problem its {@code [plant]} and {@code [experiment]}, on which the export is tried
 */
public record NetworkDesign(
    List<Part> loops, List<List<String>> closingOrder, List<String> warnings, Problem problem)
    implements CompositeDesign {
  /** Refuses loops that are out of order, or a closing order that names others. */
  public NetworkDesign {
    loops = List.copyOf(loops);
    closingOrder = List.copyOf(closingOrder);
    warnings = List.copyOf(warnings);
    List<String> names = loops.stream().map(Part::name).toList();
    if (names.isEmpty() || !closingOrder.stream().allMatch(names::containsAll)) {
      throw new IllegalArgumentException("its closing order does not match its loops");
    }
    for (Part loop : loops) {
      if (names.subList(0, names.indexOf(loop.name()) + 1).contains(loop.drives())) {
        throw new IllegalArgumentException(
            "the loop " + loop.name() + " must come before the one that it drives");
      }
    }
  }

  /**
   * One loop.
   *
   * @param drives an input, or the loop whose setpoint it sets
   * @param design with no plant but its units, and no feedforward from loads
   * @param loads that feedforward, by the name of each load and in the model's unit of time
   */
  public record Part(
      String name,
      String measures,
      String drives,
      Design design,
      Map<String, Feedforward.LeadLag> loads) {
    public Map<String, Feedforward.LeadLag> loadsInSeconds() {
      return new Feedforward(0, 0, loads).rescaled(design.units().seconds()).loads();
    }
  }

  /** Takes the loops of a review, and the plant and experiment of the problem that it is of. */
  public static NetworkDesign of(NetworkReview review, Problem problem) {
    Network network = review.network();
    List<Part> loops = new ArrayList<>();
    for (LoopReview loop : review.loops()) {
      int index = loops.size();
      loops.add(
          part(
              loop.name(),
              network.measures(index),
              network.drives(index),
              loop.tuned().gains(),
              loop.tuned().controller().settings().table(),
              problem.units().time()));
    }
    return new NetworkDesign(
        loops,
        review.closingOrder(),
        SavedResult.warnings(
            review.unmet(), review.isStable(), review.outcome().failure(), review.warnings()),
        Design.model(problem).with("experiment", "horizon", network.experiment().horizon()));
  }

  static NetworkDesign of(Map<String, Object> json, Path file) {
    Origin origin = Origin.named(file.toString());
    Problem problem =
        Design.model(Problem.of(origin, Values.table(json.getOrDefault("problem", Map.of()))));
    List<Part> loops = new ArrayList<>();
    Values.table(SavedResult.field(json, "loops"))
        .forEach(
            (name, value) -> {
              Map<String, Object> loop = Values.table(value);
              loops.add(
                  part(
                      name,
                      Values.text(SavedResult.field(loop, "measures")),
                      Values.text(SavedResult.field(loop, "drives")),
                      Values.gains(SavedResult.field(loop, "gains")),
                      new Table(
                          "loops." + name,
                          Values.table(SavedResult.field(loop, "controller")),
                          origin),
                      problem.units().time()));
            });
    return new NetworkDesign(
        loops,
        Values.list(
            SavedResult.field(json, "closing_order"), step -> Values.list(step, Values::text)),
        SavedResult.warnings(json),
        problem);
  }

  @Override
  public Map<String, Design> parts() {
    Map<String, Design> parts = new LinkedHashMap<>();
    loops.forEach(loop -> parts.put(loop.name(), loop.design()));
    return parts;
  }

  private static Part part(
      String name,
      String measures,
      String drives,
      Gains gains,
      Table controller,
      Optional<TimeBase> unit) {
    Map<String, Object> keys = new LinkedHashMap<>(controller.values());
    Map<String, Object> ofSetpoint = new LinkedHashMap<>();
    Map<String, Feedforward.LeadLag> loads = new TreeMap<>();
    Values.table(keys.getOrDefault(Tunable.FEEDFORWARD, Map.of()))
        .forEach(
            (signal, path) -> {
              if (List.of(Tunable.SETPOINT, Tunable.SETPOINT_RATE)
                  .contains(Tunable.FEEDFORWARD + "." + signal)) {
                ofSetpoint.put(signal, path);
              } else {
                loads.put(
                    signal,
                    leadLag(path instanceof Map<?, ?> ? Values.table(path) : Map.of("gain", path)));
              }
            });
    keys.computeIfPresent(Tunable.FEEDFORWARD, (key, all) -> ofSetpoint);
    Optional<Problem> units =
        unit.map(
            time ->
                Problem.named(controller.origin().source())
                    .with("plant", Units.KEY.name(), Map.of("time", time.toString())));
    return new Part(
        name,
        measures,
        drives,
        new Design(
            gains,
            Optional.of(new Table(controller.name(), keys, controller.origin())),
            List.of(),
            units),
        loads);
  }

  private static Feedforward.LeadLag leadLag(Map<String, Object> path) {
    return new Feedforward.LeadLag(
        Values.number(SavedResult.field(path, "gain")),
        Values.number(path.getOrDefault("lead", 0)),
        Values.number(path.getOrDefault("lag", 0)));
  }
}
