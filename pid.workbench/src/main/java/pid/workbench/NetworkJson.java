package pid.workbench;

import static pid.workbench.JsonObjects.object;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.loop.Controller;
import pid.core.loop.Response;
import pid.core.network.Interaction;
import pid.core.network.LoopReview;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.region.Guarantee;
import pid.core.tuning.NetworkResult;

/** The JSON of a problem with several loops. */
final class NetworkJson {
  private NetworkJson() {}

  static Map<String, Object> of(NetworkResult result) {
    Map<String, Object> json =
        result
            .best()
            .map(NetworkJson::of)
            .orElseGet(() -> object("guarantee", Guarantee.Level.NONE));
    json.put("evaluations", result.trials().size());
    json.put("stop", result.stop().reason());
    json.put("stop_detail", result.stop().detail());
    json.put("failed", result.trials().stream().filter(t -> !t.outcome().succeeded()).count());
    json.put("refused", result.refused());
    result.trials().stream()
        .findFirst()
        .ifPresent(first -> json.put("start", object("cost", first.outcome().cost())));
    json.put("warnings", result.warnings());
    result.recheck().ifPresent(outcome -> json.put("recheck", outcome.cost()));
    result
        .inService()
        .ifPresent(
            present ->
                json.put(
                    "in_service",
                    object("cost", present.outcome().cost(), "loops", loops(present))));
    return json;
  }

  static Map<String, Object> of(NetworkReview review) {
    Map<String, Object> json =
        object(
            "loops", loops(review),
            "cost", review.outcome().cost(),
            "stable", review.isStable(),
            "unmet", review.unmet(),
            "closing_order", review.closingOrder(),
            "guarantee", review.guarantee().level(),
            "guarantee_statement", review.guarantee().statement());
    json.putAll(LoopJson.atLimits(review.guarantee()));
    if (!review.outcome().succeeded()) {
      json.put("failure", review.outcome().failure());
    }
    review.interaction().ifPresent(interaction -> json.putAll(interaction(interaction)));
    json.put("horizon", review.network().experiment().horizon());
    if (!review.worstScenario().isEmpty()) {
      json.put("worst_scenario", review.worstScenario());
    }
    json.put("notes", review.notes());
    json.put("warnings", review.warnings());
    return json;
  }

  static Map<String, List<Double>> of(Response response, Network network) {
    List<Response.Sample> rows = response.samples();
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    columns.put("t", rows.stream().map(Response.Sample::t).toList());
    for (int i = 0; i < network.loops().size(); i++) {
      int loop = i;
      String name = network.loops().get(loop).name();
      columns.put(name + ".r", rows.stream().map(row -> network.setpoint(loop, row)).toList());
      columns.put(name + ".y", rows.stream().map(row -> row.y().get(loop)).toList());
      columns.put(name + ".u", rows.stream().map(row -> row.u().get(loop)).toList());
    }
    return columns;
  }

  /** Returns the keys of a controller as a problem file would have them. */
  private static Map<String, Object> of(Controller controller) {
    Map<String, Object> keys =
        object(
            "terms",
            "p" + (controller.hasIntegral() ? "i" : "") + (controller.hasDerivative() ? "d" : ""));
    keys.putAll(controller.settings().table().values());
    return keys;
  }

  private static Map<String, Object> loops(NetworkReview review) {
    Map<String, Object> loops = new LinkedHashMap<>();
    for (LoopReview loop : review.loops()) {
      Map<String, Object> json =
          object(
              "measures", review.network().measures(loops.size()),
              "drives", review.network().drives(loops.size()),
              "gains", loop.tuned().gains(),
              "kept", loop.kept(),
              "controller", of(loop.tuned().controller()),
              "margins", LoopJson.margins(loop.margins()));
      loop.performance()
          .ifPresent(
              figures ->
                  json.put(
                      "performance",
                      LoopJson.performance(
                          figures,
                          Optional.of(loop.margins()),
                          loop.tuned().controller(),
                          loop.tuned().gains())));
      loop.cost().ifPresent(part -> json.put("cost", part));
      json.put("requirements", LoopJson.requirements(loop.requirements()));
      loop.inManual()
          .ifPresent(
              manual ->
                  json.put(
                      "in_manual",
                      object(
                          "stable",
                          manual.stable(),
                          "required",
                          manual.required(),
                          "ms",
                          manual.ms())));
      loops.put(loop.name(), json);
    }
    return loops;
  }

  private static Map<String, Object> interaction(Interaction interaction) {
    Map<String, Object> rows = new LinkedHashMap<>();
    for (List<Double> row : interaction.relativeGains()) {
      rows.put(interaction.outputs().get(rows.size()), named(interaction.drives(), row));
    }
    Map<String, Object> json = object("relative_gains", rows);
    if (!interaction.betterPairing().isEmpty()) {
      json.put("better_pairing", named(interaction.outputs(), interaction.betterPairing()));
    }
    return json;
  }

  private static Map<String, Object> named(List<String> names, List<?> values) {
    Map<String, Object> named = new LinkedHashMap<>();
    names.forEach(name -> named.put(name, values.get(names.indexOf(name))));
    return named;
  }
}
